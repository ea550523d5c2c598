#include "core/protocol/decoder.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/protocol/decoded_label.hpp"
#include "core/protocol/media_block.hpp"
#include "core/protocol/packbits.hpp"

namespace brlabel {
namespace {

Flags<VariousMode> various_modes_of(const Model& model) {
  Flags<VariousMode> modes;
  modes.set(VariousMode::auto_cut, model.has(Feature::cutter));
  modes.set(VariousMode::peel, model.has(Feature::peeler));
  return modes | (model.has(Feature::media_block) ? VariousMode::rotate : VariousMode::mirror);
}

Flags<ExpandedMode> expanded_modes_of(const Model& model) {
  using enum ExpandedMode;
  Flags<ExpandedMode> modes{cut_at_end, unexplained};
  if (model.has(Feature::cassette)) modes = {cut_at_end, never_cut, keep_buffer};
  if (model.has(Feature::two_colour)) modes.set(two_colour);
  if (model.has(Feature::draft)) modes.set(draft);
  modes.set(half_cut, model.has(Feature::half_cut));
  return modes.set(high_resolution, model.has(Feature::high_resolution));
}

// Brother's driver sends a PT-D600 plain lines, and so does brlabel, but nothing says that it takes no
// others.
bool unpacks_lines(const Model& model) {
  return model.has(Feature::packbits) || model.has(Feature::cassette);
}

// A printer skips a page setting that it lacks. Lines it must read, and stored settings may do harm.
bool is_skipped_when_lacking(CommandKind kind) {
  using enum CommandKind;
  return kind == mode_switch || kind == notification_switch || kind == cut_every || kind == expanded_mode ||
         kind == density || kind == copies;
}

// The automatic cut goes through the backing, whatever the half-cut bit says.
Cut cut_after(const DecodedPage& page, const Model& model, int uncut_pages) {
  if (!model.has(Feature::cutter) || page.expanded.has(ExpandedMode::never_cut)) return Cut::none;
  if (page.various.has(VariousMode::auto_cut) && uncut_pages >= page.cut_every) return Cut::full;
  if (page.last && page.expanded.has(ExpandedMode::cut_at_end)) return Cut::full;
  return page.expanded.has(ExpandedMode::half_cut) ? Cut::half : Cut::none;
}

std::string not_taken(const Model& model, const Command& command) {
  return concat("the ", model.name, " does not take ",
                hex(command.bytes.first(std::min<std::size_t>(command.bytes.size(), 13))), " (",
                command_name(command.kind), ")");
}

// The modes that the model has, of those that the command sets.
template <typename Bit>
Flags<Bit> known_modes(Flags<Bit> known, const Model& model, const Command& command, DecodedPage& page) {
  const auto modes = Flags<Bit>::from_raw(byte_of(command.arguments[0] & known.raw()));
  if (modes.raw() != command.arguments[0]) warn_of(page, not_taken(model, command));
  return modes;
}

}  // namespace

// A model with a mode switch may start in any mode, so a job must not count on raster mode.
PageDecoder::PageDecoder(const Model& model, std::optional<Medium> roll)
    : model_(&model), roll_(std::move(roll)), raster_mode_(!model.has(Feature::mode_switch)) {}

std::optional<DecodedPage> PageDecoder::accept(const Command& command) {
  const CommandKind kind = command.kind;
  if (kind == CommandKind::unknown) throw Error(hex(command.bytes), " starts no known command");
  if (!model_accepts(*model_, kind) && !(kind == CommandKind::blank_line && unpacks_lines(*model_))) {
    const std::string lack = concat("the ", model_->name, " has no ", command_name(kind), " command");
    const bool asks_for_plain =
        kind == CommandKind::compression && Compression{command.arguments[0]} == Compression::none;
    if (!is_skipped_when_lacking(kind) && !asks_for_plain) throw Error(lack);
    warn_of(page_, lack);
    return std::nullopt;
  }
  switch (kind) {
    case CommandKind::invalidate: break;
    case CommandKind::initialise:
      page_ = {};
      uncut_pages_ = 0;
      in_page_ = in_lines_ = false;
      break;
    case CommandKind::line:
    case CommandKind::colour_line:
    case CommandKind::blank_line: accept_line(command); break;
    case CommandKind::print:
    case CommandKind::print_last: return end_page(kind == CommandKind::print_last);
    default:
      if (in_lines_ && kind == CommandKind::print_information) throw Error("a page starts inside another");
      if (in_lines_) {
        warn_of(page_, concat("a ", command_name(kind), " command stands among the lines of a page"));
      }
      accept_setting(command);
  }
  return std::nullopt;
}

void PageDecoder::accept_setting(const Command& command) {
  const std::uint8_t value = command.arguments.empty() ? 0 : command.arguments[0];
  switch (command.kind) {
    case CommandKind::mode_switch:
      raster_mode_ =
          !model_->has(Feature::mode_switch) || value == '1' || CommandMode{value} == CommandMode::raster;
      break;
    case CommandKind::notification_switch:
      if (value > 1) warn_of(page_, not_taken(*model_, command));
      break;
    case CommandKind::media_block:
      if (model_->has(Feature::media_block)) roll_ = medium_from_block(*model_, command.arguments);
      break;
    case CommandKind::print_information:
      page_.information = PrintInformation::parse(command.arguments);
      in_page_ = true;
      break;
    case CommandKind::various_mode:
      page_.various = known_modes(various_modes_of(*model_), *model_, command, page_);
      break;
    case CommandKind::expanded_mode:
      page_.expanded = known_modes(expanded_modes_of(*model_), *model_, command, page_);
      break;
    case CommandKind::cut_every: page_.cut_every = value; break;
    case CommandKind::feed: page_.feed = static_cast<Dots>(little_endian(command.arguments)); break;
    case CommandKind::compression:
      page_.compression = Compression{value};
      if (page_.compression != Compression::none &&
          (page_.compression != Compression::packbits || !unpacks_lines(*model_))) {
        throw Error(not_taken(*model_, command));
      }
      break;
    default: break;
  }
}

void PageDecoder::begin_lines() {
  if (!raster_mode_) warn_of(page_, "a page starts before the switch to raster mode");
  if (!in_page_) {
    warn_of(page_, "a page has no print information");
    page_.information.roll.continuous = true;
  }
  page_.label = {.medium = medium_of_page(page_, *model_, roll_),
                 .black = Bitmap(model_->head.pins, 0),
                 .red = Bitmap(model_->head.pins, 0),
                 .high_resolution = page_.expanded.has(ExpandedMode::high_resolution)};
  page_.draft = model_->has(Feature::draft) && page_.expanded.has(ExpandedMode::draft);
  in_page_ = in_lines_ = true;
}

void PageDecoder::accept_line(const Command& command) {
  if (!in_lines_) begin_lines();
  Label& label = page_.label;
  const bool two_colour = label.medium.two_colour;
  const bool red_is_due = two_colour && label.red.height() < label.black.height();
  if (command.kind == CommandKind::blank_line) {
    if (page_.compression != Compression::packbits) warn_of(page_, "a blank line command needs compression");
    if (red_is_due) throw Error("a black line lacks its red line");
    add_row(label.black, {});
    if (two_colour) add_row(label.red, {});
    return;
  }
  if (two_colour != (command.kind == CommandKind::colour_line)) {
    throw Error(two_colour ? "a two-colour page holds a one-colour line"
                           : "a one-colour page holds a colour line");
  }
  const std::uint8_t plane = is_cassette_line(command) ? 0 : command.arguments[0];
  if (two_colour && Plane{plane} != (red_is_due ? Plane::red : Plane::black)) {
    throw Error("black and red lines do not alternate");
  }
  if (!two_colour && plane != 0 && !model_->has(Feature::density)) {
    warn_of(page_, concat("the ", model_->name, " takes no density with a line"));
  }
  add_row(red_is_due ? label.red : label.black, head_line(command));
}

Bytes PageDecoder::head_line(const Command& command) {
  const ByteView data = command.arguments.subspan(2);
  const std::size_t size = model_->head.bytes_per_line();
  std::optional<Bytes> line =
      page_.compression == Compression::packbits ? unpack(data) : Bytes(data.begin(), data.end());
  if (!line) throw Error("a line is not valid PackBits");
  if (is_cassette_line(command) != model_->has(Feature::cassette)) {
    warn_of(page_, concat("the lines are not in the form that the ", model_->name, " is sent"));
  }
  if (line->size() != size) {
    const std::string misfit =
        concat("a line has ", line->size(), " bytes, but the head of the ", model_->name, " takes ", size);
    // Tape printers fill a short line with zeros.
    if (line->size() > size || !model_->has(Feature::cassette)) throw Error(misfit);
    warn_of(page_, misfit);
    line->resize(size);
  }
  // A literal holds 128 bytes, so the widest heads need two headers.
  if (data.size() > size + (size + 127) / 128) warn_of(page_, "a packed line is longer than a literal one");
  return std::move(*line);
}

void PageDecoder::add_row(Bitmap& plane, ByteView data) {
  const Dots y = plane.height();
  if (y == model_->max_length * page_.label.line_factor()) {
    throw Error("the page has more than the ", y, " lines that the ", model_->name, " can hold");
  }
  plane.set_height(y + 1);
  for (std::size_t i = 0; i < data.size(); ++i) {
    plane.row(y)[i / 8] |= Bitmap::Word{data[data.size() - 1 - i]} << (i % 8 * 8);
  }
}

DecodedPage PageDecoder::end_page(bool last) {
  if (!in_lines_) throw Error("a page has no lines");
  DecodedPage page = std::move(page_);
  page_ = {.various = page.various,
           .expanded = page.expanded,
           .cut_every = page.cut_every,
           .feed = page.feed,
           .compression = page.compression};
  in_page_ = in_lines_ = false;

  const Dots lines = page.label.black.height();
  if (page.label.medium.two_colour && page.label.red.height() < lines) {
    throw Error("a black line lacks its red line");
  }
  if (page.information.lines != 0 && page.information.lines != static_cast<std::uint32_t>(lines)) {
    warn_of(page, concat("the page has ", lines, " lines, but announced ", page.information.lines));
  }
  // This is how Brother's Linux drivers switch cutting off.
  if (page.cut_every == 0) page.various.set(VariousMode::auto_cut, false);
  page.cut_every = std::max(page.cut_every, 1);
  finish_label(page, *model_);
  page.last = last;
  page.cut_after = cut_after(page, *model_, ++uncut_pages_);
  if (page.cut_after == Cut::full) uncut_pages_ = 0;
  return page;
}

}  // namespace brlabel
