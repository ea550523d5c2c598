#include "core/protocol/decoder.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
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
  Flags<ExpandedMode> modes{ExpandedMode::cut_at_end, ExpandedMode::unexplained};
  modes.set(ExpandedMode::two_colour, model.has(Feature::two_colour));
  return modes.set(ExpandedMode::high_resolution, model.has(Feature::high_resolution));
}

void require_argument(bool valid, const Model& model, const Command& command) {
  if (valid) return;
  throw Error("the ", model.name, " does not take ",
              hex(command.bytes.first(std::min<std::size_t>(command.bytes.size(), 13))), " (",
              command_name(command.kind), ")");
}

template <typename Bit>
Flags<Bit> checked_modes(Flags<Bit> allowed, const Model& model, const Command& command) {
  const auto modes = Flags<Bit>::from_raw(command.arguments[0]);
  require_argument((modes | allowed) == allowed, model, command);
  return modes;
}

Bitmap upside_down(const Bitmap& plane) {
  Bitmap turned = plane.mirrored();
  for (Dots y = 0; y < turned.height() / 2; ++y) {
    std::swap_ranges(turned.row(y).begin(), turned.row(y).end(), turned.row(turned.height() - 1 - y).begin());
  }
  return turned;
}

// From the whole head to the printable area, as the page's modes have it come out.
Bitmap printed_area(const Bitmap& head, const DecodedPage& page) {
  if (head.height() == 0) return {};
  const Medium& medium = page.label.medium;
  Bitmap area(medium.print_pins, head.height());
  area.draw(head, -medium.left_pins, 0);
  if (area.count_ink() != head.count_ink()) {
    throw Error("the page has ink outside the printable area of ", describe(medium));
  }
  if (page.various.has(VariousMode::mirror)) return area.mirrored();
  return page.various.has(VariousMode::rotate) ? upside_down(area) : area;
}

}  // namespace

// A model with a mode switch may start in any mode, so a job must not count on raster mode.
PageDecoder::PageDecoder(const Model& model, std::optional<Medium> roll)
    : model_(&model), roll_(std::move(roll)), raster_mode_(!model.has(Feature::mode_switch)) {}

std::optional<DecodedPage> PageDecoder::accept(const Command& command) {
  if (command.kind == CommandKind::unknown) throw Error(hex(command.bytes), " starts no known command");
  if (!model_accepts(*model_, command.kind)) {
    throw Error("the ", model_->name, " has no ", command_name(command.kind), " command");
  }
  switch (command.kind) {
    case CommandKind::invalidate: break;
    case CommandKind::initialise:
      page_ = {};
      in_page_ = in_lines_ = false;
      break;
    case CommandKind::line:
    case CommandKind::colour_line:
    case CommandKind::blank_line: accept_line(command); break;
    case CommandKind::print:
    case CommandKind::print_last: return end_page(command.kind == CommandKind::print_last);
    default:
      if (in_lines_) {
        throw Error("a ", command_name(command.kind), " command stands among the lines of a page");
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
    case CommandKind::notification_switch: require_argument(value <= 1, *model_, command); break;
    case CommandKind::media_block:
      if (model_->has(Feature::media_block)) roll_ = medium_from_block(*model_, command.arguments);
      break;
    case CommandKind::print_information:
      if (!raster_mode_) throw Error("a page starts before the switch to raster mode");
      page_.information = PrintInformation::parse(command.arguments);
      in_page_ = true;
      break;
    case CommandKind::various_mode:
      page_.various = checked_modes(various_modes_of(*model_), *model_, command);
      break;
    case CommandKind::expanded_mode:
      page_.expanded = checked_modes(expanded_modes_of(*model_), *model_, command);
      break;
    case CommandKind::cut_every:
      // The manuals start at 1, but printer-driver-ptouch sends 0 by default, and printers take that.
      page_.cut_every = std::max<int>(value, 1);
      break;
    case CommandKind::feed: page_.feed = static_cast<Dots>(little_endian(command.arguments)); break;
    case CommandKind::compression:
      page_.compression = Compression{value};
      require_argument(page_.compression == Compression::none ||
                           (page_.compression == Compression::packbits && model_->has(Feature::packbits)),
                       *model_, command);
      break;
    default: break;
  }
}

Medium PageDecoder::medium_of_page() const {
  const PrintInformation& information = page_.information;
  const bool two_colour = page_.expanded.has(ExpandedMode::two_colour);
  if (model_->has(Feature::media_block)) {
    if (!roll_) throw Error("no media block describes the roll");
    if (!roll_->answers_to(information.roll)) {
      throw Error("the print information disagrees with the media block");
    }
    return *roll_;
  }
  if (auto medium = find_medium(*model_, information.roll, two_colour)) return std::move(*medium);
  if (roll_ && !information.flags.has(PrintFlag::check_width) && roll_->two_colour == two_colour) {
    return *roll_;
  }
  throw Error("the ", model_->name, " takes no ", two_colour ? "black/red " : "",
              information.roll.continuous
                  ? concat("tape of ", information.roll.width)
                  : concat("labels of ", information.roll.width, " x ", information.roll.length),
              " mm");
}

void PageDecoder::check_geometry() const {
  const Medium& medium = page_.label.medium;
  const int factor = page_.label.line_factor();
  const std::int64_t lines = page_.information.lines;
  if (medium.two_colour && page_.label.high_resolution) {
    throw Error("the page asks for two colours at 600 dpi");
  }
  if (!medium.is_tape()) {
    if (lines != medium.print_lines * factor) {
      throw Error("the page has ", lines, " lines, but ", describe(medium), " have ",
                  medium.print_lines * factor);
    }
    if (page_.feed != 0 && page_.feed != medium.feed * factor) {
      throw Error("die-cut labels take no feed margin");
    }
    return;
  }
  // The lower limit stays at 600 dpi, because other programs leave the margin undoubled.
  if (page_.feed < model_->min_feed() || page_.feed > model_->max_feed() * factor) {
    throw Error("a feed margin of ", page_.feed, " lines is outside ", model_->min_feed(), " to ",
                model_->max_feed() * factor);
  }
  const std::int64_t length = lines + 2 * page_.feed;
  if (length < model_->min_length * factor || length > model_->max_length * factor) {
    throw Error("a cut length of ", length, " lines is outside ", model_->min_length * factor, " to ",
                model_->max_length * factor);
  }
}

void PageDecoder::begin_lines() {
  if (!in_page_) throw Error("a line comes before the print information");
  page_.label = {.medium = medium_of_page(),
                 .black = Bitmap(model_->head.pins, 0),
                 .red = Bitmap(model_->head.pins, 0),
                 .high_resolution = page_.expanded.has(ExpandedMode::high_resolution)};
  check_geometry();
  in_lines_ = true;
}

void PageDecoder::accept_line(const Command& command) {
  if (!in_lines_) begin_lines();
  Label& label = page_.label;
  const bool two_colour = label.medium.two_colour;
  const bool red_is_due = two_colour && label.red.height() < label.black.height();
  if (command.kind == CommandKind::blank_line) {
    if (page_.compression != Compression::packbits) throw Error("a blank line command needs compression");
    if (red_is_due) throw Error("a black line lacks its red line");
    add_row(label.black, {});
    if (two_colour) add_row(label.red, {});
    return;
  }
  if (two_colour != (command.kind == CommandKind::colour_line)) {
    throw Error(two_colour ? "a two-colour page holds a one-colour line"
                           : "a one-colour page holds a colour line");
  }
  const std::uint8_t plane = command.arguments[0];
  if (two_colour && Plane{plane} != (red_is_due ? Plane::red : Plane::black)) {
    throw Error("black and red lines do not alternate");
  }
  require_argument(two_colour || plane == 0 || model_->has(Feature::density), *model_, command);

  const ByteView data = command.arguments.subspan(2);
  const std::size_t size = model_->head.bytes_per_line();
  const std::optional<Bytes> line =
      page_.compression == Compression::packbits ? unpack(data) : Bytes(data.begin(), data.end());
  if (!line) throw Error("a line is not valid PackBits");
  if (line->size() != size) {
    throw Error("a line has ", line->size(), " bytes, but the head of the ", model_->name, " takes ", size);
  }
  // A literal holds 128 bytes, so the widest head needs two headers.
  if (data.size() > size + (size + 127) / 128) throw Error("a packed line is longer than a literal one");
  add_row(red_is_due ? label.red : label.black, *line);
}

void PageDecoder::add_row(Bitmap& plane, ByteView data) {
  const Dots y = plane.height();
  if (static_cast<std::uint32_t>(y) == page_.information.lines) {
    throw Error("the page has more than the ", y, " lines it announced");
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

  Label& label = page.label;
  const Dots complete = label.medium.two_colour ? label.red.height() : label.black.height();
  if (static_cast<std::uint32_t>(complete) != page.information.lines) {
    throw Error("the page has ", complete, " lines, but announced ", page.information.lines);
  }
  label.black = printed_area(label.black, page);
  label.red = printed_area(label.red, page);
  Bitmap red_alone = label.red;
  red_alone.erase(label.black);
  if (red_alone != label.red) throw Error("a dot is both black and red");
  page.last = last;
  return page;
}

void decode_job(ByteView job, const Model& model, const JobVisitor& visitor) {
  PageDecoder decoder(model);
  std::size_t offset = 0;
  std::optional<bool> ended;
  const auto refuse = [&](std::string_view fault) {
    return Error("The ", model.name, " would not print this job: at byte ", offset, ", ", fault,
                 "; check the model, or make the job again.");
  };
  while (offset < job.size()) {
    const std::optional<Command> command = next_command(job.subspan(offset), &model);
    if (!command) throw refuse("the job ends inside a command");
    std::optional<DecodedPage> page;
    try {
      page = decoder.accept(*command);
    } catch (const Error& fault) {
      throw refuse(fault.what());
    }
    if (visitor.on_command) visitor.on_command(offset, *command);
    if (page) ended = page->last;
    if (page && visitor.on_page) visitor.on_page(*page);
    offset += command->bytes.size();
  }
  if (decoder.in_page()) throw refuse("the job ends inside a page");
  if (!ended) throw refuse("the job ends without a page");
  if (!*ended) throw refuse("the last page announces another");
}

std::vector<DecodedPage> decode_job(ByteView job, const Model& model) {
  std::vector<DecodedPage> pages;
  decode_job(job, model, {.on_page = [&](const DecodedPage& page) { pages.push_back(page); }});
  return pages;
}

const Model& likely_model(ByteView job) {
  const auto bytes_accepted = [&](const Model& model) {
    PageDecoder decoder(model);
    std::size_t offset = 0;
    try {
      while (const std::optional<Command> command = next_command(job.subspan(offset), &model)) {
        if (decoder.accept(*command)) return job.size();
        offset += command->bytes.size();
      }
    } catch (const Error&) {
      return offset;
    }
    return offset;
  };
  const Model* best = &all_models().front();
  std::size_t most = 0;
  for (const Model& model : all_models()) {
    const std::size_t accepted = bytes_accepted(model);
    if (accepted > most) best = &model;
    most = std::max(most, accepted);
  }
  return *best;
}

}  // namespace brlabel
