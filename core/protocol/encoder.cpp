#include "core/protocol/encoder.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/protocol/commands.hpp"
#include "core/protocol/media_block.hpp"
#include "core/protocol/packbits.hpp"

namespace brlabel {
namespace {

using Row = std::span<const Bitmap::Word>;

Row row_or_blank(const Bitmap& plane, Dots y) { return y < plane.height() ? plane.row(y) : Row{}; }

bool is_blank_row(Row row) {
  Bitmap::Word ink = 0;
  for (const Bitmap::Word word : row) ink |= word;
  return ink == 0;
}

bool same_row(Row a, Row b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }

// Encodes the rows of one plane, keeping the last so that a repeated row costs only a copy.
class PlaneEncoder {
 public:
  PlaneEncoder(const Model& model, const Medium& medium, Plane plane)
      : model_(model),
        left_pins_(medium.left_pins),
        plane_(medium.two_colour ? std::optional(plane) : std::nullopt) {}

  ByteView encode(Row row) {
    if (!command_.empty() && same_row(row, previous_)) return command_;
    previous_ = row;
    constexpr std::size_t opening_size = 3;
    command_.resize(opening_size);
    const ByteView line = head_line(row);
    model_.has(Feature::packbits) ? append_packed(command_, line) : append(command_, line);
    const auto opening = line_opening(model_, plane_, command_.size() - opening_size);
    std::copy(opening.begin(), opening.end(), command_.begin());
    return command_;
  }

 private:
  // The head takes the right-hand edge first: the row, shifted to its pins, as one big-endian number.
  ByteView head_line(Row row) {
    const std::size_t size = model_.head.bytes_per_line();
    for (std::size_t done = 0; done < size; done += sizeof(Bitmap::Word)) {
      Bitmap::Word word = word_from(row, static_cast<Dots>(done * 8) - left_pins_);
      if constexpr (std::endian::native == std::endian::little) word = __builtin_bswap64(word);
      std::memcpy(&line_[line_.size() - done - sizeof word], &word, sizeof word);
    }
    return ByteView(line_).last(size);
  }

  const Model& model_;
  Dots left_pins_;
  std::optional<Plane> plane_;
  std::array<std::uint8_t, longest_packbits_line + 1> line_{};
  Bytes command_;
  Row previous_;
};

// Brother's drivers send the one-byte blank line only from line `shortest` on. The reason is not known, and
// doing the same costs little.
void append_lines(Bytes& out, const Model& model, const Label& label, Dots line_count, Dots shortest) {
  const Medium& medium = label.medium;
  PlaneEncoder black(model, medium, Plane::black);
  PlaneEncoder red(model, medium, Plane::red);
  for (Dots y = 0; y < line_count; ++y) {
    const Row black_row = row_or_blank(label.black, y);
    const Row red_row = row_or_blank(label.red, y);
    if (model.has(Feature::packbits) && y >= shortest && is_blank_row(black_row) && is_blank_row(red_row)) {
      append_command(out, CommandKind::blank_line);
      continue;
    }
    append(out, black.encode(black_row));
    if (medium.two_colour) append(out, red.encode(red_row));
  }
}

CutMode cut_mode(const Model& model, const Finishing& finishing) {
  return finishing.peel && model.has(Feature::peeler) ? CutMode::never : finishing.cut;
}

PrintInformation information_for(const Model& model, const Medium& medium, bool wants_quality,
                                 bool high_resolution) {
  using enum PrintFlag;
  PrintInformation information{.flags = {recovery, check_width}, .roll = medium.code};
  if (!model.has(Feature::cassette)) {
    information.flags.set(check_type).set(check_length, !medium.is_tape() && medium.checks_length);
    information.flags.set(quality, (wants_quality || high_resolution) && !medium.two_colour);
    return information;
  }
  const bool needs_laminated = high_resolution && model.has(Feature::draft);
  information.type = needs_laminated ? MediaType::laminated_cassette : MediaType::any_cassette;
  information.flags.set(check_type, needs_laminated);
  if (medium.is_tube()) {
    information.type =
        medium.code.other == OtherCassette::tube_2_to_1 ? MediaType::tube_2_to_1 : MediaType::tube_3_to_1;
    information.flags.set(check_type, medium.checks_type);
  } else if (model.has(Feature::expanded_mode_first)) {
    information.type = MediaType::plain_cassette;
    information.flags.set(quality);
  }
  if (model.has(Feature::unchecked_tape)) information.flags = {};
  return information;
}

Flags<ExpandedMode> cutting_modes(const Model& model, const Finishing& finishing) {
  const bool cuts = cut_mode(model, finishing) != CutMode::never;
  Flags<ExpandedMode> modes;
  if (!model.has(Feature::chain_printing)) {
    return modes.set(ExpandedMode::cut_at_end, cuts && !finishing.chain);
  }
  // Here the bit for cutting at the end is also what feeds the last label out.
  modes.set(ExpandedMode::cut_at_end, !finishing.chain)
      .set(ExpandedMode::never_cut, !cuts && model.has(Feature::cutter));
  return modes.set(ExpandedMode::half_cut, cuts && finishing.half_cut && model.has(Feature::half_cut));
}

template <typename Argument>
void append_if(const Model& model, Feature feature, Bytes& out, CommandKind kind, Argument argument) {
  if (model.has(feature)) append_command(out, kind, argument);
}

void check_label(const Model& model, const Label& label, Dots feed) {
  const Medium& medium = label.medium;
  const int factor = label.line_factor();
  if (label.high_resolution &&
      (!model.has(Feature::high_resolution) || medium.two_colour || medium.is_tube())) {
    throw Error("The ", model.name, " cannot print at ", model.high_resolution_text(), " on ",
                describe(medium), "; choose ", model.head.dpi, " dpi.");
  }
  if (medium.is_tape() && label.black.height() + 2 * feed > longest_cut(model, medium) * factor) {
    throw Error("The label is ",
                Millimetres::from_dots(label.black.height() + 2 * feed, medium.dpi * factor).value,
                " mm long; shorten it to the ",
                nearest(Millimetres::from_dots(longest_cut(model, medium), medium.dpi).value),
                " mm that the ", model.name, " can print.");
  }
  const bool red_fits =
      label.red.height() == 0 || (medium.two_colour && label.red.width() == medium.print_pins);
  if (label.black.width() != medium.print_pins || !red_fits ||
      (!medium.is_tape() && label.black.height() != medium.print_lines * factor)) {
    throw std::invalid_argument("the dots do not cover the medium's printable area");
  }
}

}  // namespace

Dots feed_lines(const Model& model, const Finishing& finishing, const Label& label) {
  const Dots tape_feed = std::clamp(finishing.tape_feed.dots(model.head.dpi),
                                    std::max(model.min_feed(), label.medium.feed), model.max_feed());
  return (label.medium.is_tape() ? tape_feed : label.medium.feed) * label.line_factor();
}

Dots least_lines(const Model& model, const Finishing& finishing, const Label& label) {
  const Dots feed = feed_lines(model, finishing, label);
  const int factor = label.line_factor();
  const Dots length = std::max(shortest_cut(model, label.medium),
                               cut_mode(model, finishing) == CutMode::never ? 0 : model.min_length_to_cut());
  return std::max(model.has(Feature::pads_lines) ? model.min_length * factor : 1, length * factor - 2 * feed);
}

Label padded(const Model& model, const Finishing& finishing, Label label) {
  const Dots least = least_lines(model, finishing, label);
  if (label.medium.is_tape() && label.black.height() < least) label.black.set_height(least);
  return label;
}

void JobEncoder::add(const Label& label) {
  const Dots feed = feed_lines(model_, finishing_, label);
  check_label(model_, label, feed);
  if (holding_) release_held_page();
  const Dots least = least_lines(model_, finishing_, label);
  held_.medium = label.medium;
  held_.high_resolution = label.high_resolution;
  held_.line_count = label.medium.is_tape() ? std::max(label.black.height(), least) : label.black.height();
  held_.feed = feed;
  held_.lines.clear();
  append_lines(held_.lines, model_, label, held_.line_count,
               model_.min_length * label.line_factor() - 2 * feed);
  holding_ = true;
}

void JobEncoder::repeat() {
  if (!holding_) return;
  release_held_page();
  holding_ = true;
}

void JobEncoder::finish() {
  finished_ = true;
  if (holding_) release_held_page();
}

void JobEncoder::cancel() {
  if (pages_released_ == 0) holding_ = false;
  finish();
}

void JobEncoder::append_print_information(Piece& piece) const {
  PrintInformation information =
      information_for(model_, held_.medium, finishing_.quality, held_.high_resolution);
  information.lines = static_cast<std::uint32_t>(held_.line_count);
  information.first_page = pages_released_ == 0;
  information.last_page = finished_ && model_.has(Feature::marks_last_page);
  const Bytes arguments = information.arguments();
  constexpr std::size_t position_at = PrintInformation::page_flag_offset;
  append_command(piece.opening, CommandKind::print_information, ByteView(arguments).first(position_at));
  piece.page.position = PagePosition{arguments[position_at]};
  append(piece.body, ByteView(arguments).subspan(position_at + 1));
}

void JobEncoder::append_modes(Piece& piece) const {
  Bytes& out = piece.body;
  const bool auto_cut = model_.has(Feature::cutter) && cut_mode(model_, finishing_) == CutMode::each_label;
  Flags<VariousMode> various;
  various.set(VariousMode::auto_cut, auto_cut)
      .set(VariousMode::peel, finishing_.peel && model_.has(Feature::peeler));
  Flags<ExpandedMode> expanded = cutting_modes(model_, finishing_);
  expanded.set(ExpandedMode::two_colour, held_.medium.two_colour);
  expanded.set(ExpandedMode::high_resolution, held_.high_resolution);
  expanded.set(ExpandedMode::unexplained,
               held_.high_resolution && model_.has(Feature::marks_high_resolution));
  const auto append_expanded = [&] {
    if (!model_.has(Feature::expanded_mode)) return;
    append_command(out, CommandKind::expanded_mode, expanded.raw());
    // The page's position stands between the opening and the body.
    piece.page.expanded_mode_at = piece.opening.size() + 1 + out.size() - 1;
  };
  if (model_.has(Feature::expanded_mode_first)) append_expanded();
  append_command(out, CommandKind::various_mode, various.raw());
  if (auto_cut) {
    append_if(model_, Feature::cut_every, out, CommandKind::cut_every,
              byte_of(std::clamp(finishing_.cut_every, 1, model_.max_cut_every())));
  }

  if (!model_.has(Feature::expanded_mode_first)) append_expanded();
  append_command(out, CommandKind::feed, std::array{byte_of(held_.feed, 0), byte_of(held_.feed, 1)});
  append_if(model_, Feature::compression_command, out, CommandKind::compression,
            model_.has(Feature::packbits) ? Compression::packbits : Compression::none);
}

void JobEncoder::release_held_page() {
  const Medium& medium = held_.medium;
  Piece piece{.kind = Piece::Kind::page,
              .opening = pages_released_ == 0 ? reset_commands(&model_) : Bytes(),
              .page = {.ends_job = finished_,
                       .need = RollNeed{medium.code, medium.two_colour},
                       .lines = held_.line_count * (medium.two_colour ? 2 : 1),
                       .packed = model_.has(Feature::packbits),
                       .switches_reports = model_.has(Feature::notification_switch)}};
  append_if(model_, Feature::mode_switch, piece.opening, CommandKind::mode_switch, CommandMode::raster);
  // Another driver may have switched them off, which outlives its job.
  append_if(model_, Feature::notification_switch, piece.opening, CommandKind::notification_switch,
            Notifications::on);
  if (model_.has(Feature::media_block)) {
    append_command(piece.opening, CommandKind::media_block, media_block(medium));
  }
  append_print_information(piece);
  append_modes(piece);
  append(piece.body, held_.lines);
  ready_.push_back(std::move(piece));
  if (finished_ && model_.has(Feature::restores_mode)) {
    append_command(ready_.emplace_back().body, CommandKind::mode_switch, CommandMode::stored);
  }
  holding_ = false;
  ++pages_released_;
}

}  // namespace brlabel
