#include "core/options/option_kinds.hpp"

namespace brlabel {
namespace {

Option repeated(Option option) {
  option.repeats = true;
  return option;
}

Option size_of_each_line() {
  // In points: the least that is read on a 360 dpi head, and the 3 m of the longest label.
  constexpr double smallest_size = 3.5;
  constexpr double largest_size = 8500;
  Option option = option_kinds::number_between(
      {"size", "size", "Size of the text (default: as large as fits)"}, smallest_size, largest_size, "pt",
      [](auto& to, double size) { to.text.sizes.push_back(size); });
  option.values_help += ", or one for each line, as in 24,12";
  option.apply = [apply_one = option.apply](PrintSettings& settings, const std::string& list) {
    settings.text.sizes.clear();
    return all_of(split(list, ','), [&](const std::string& size) { return apply_one(settings, size); });
  };
  return option;
}

}  // namespace

Options text_options() {
  using namespace option_kinds;
  using enum Alignment;
  using enum Direction;
  constexpr double longest_label_mm = 3000;
  constexpr double thickest_cable_mm = 100;
  return {
      any_text({"text"}, "", [](auto& to, auto text) { to.text.lines = {text}; }),
      any_text({"heading", "heading", "A large bold line above the others"}, "",
               [](auto& to, auto text) { to.text.heading = text; }),
      any_text({"small", "small", "Small print below the lines"}, "",
               [](auto& to, auto text) { to.text.small_print = text; }),
      repeated(any_text({"qr", "qr", "Add a QR code of this data"}, "",
                        [](auto& to, auto data) { to.text.qr_codes.push_back(data); })),
      repeated(any_text({"barcode", "barcode", "Add a barcode"},
                        concat("[KIND:]DATA, with the kinds ", join(barcode_kind_names(), ", ")),
                        [](auto& to, auto data) { to.text.barcodes.push_back(data); })),
      any_text({"font", "font", "Font"}, "an installed font, serif or monospace",
               [](auto& to, auto name) { to.text.font = name; }),
      size_of_each_line(),
      yes_or_no({"size-each", "size-each", "Fit each label of a run by itself"},
                [](auto& to, bool on) { to.text.size_each = on; }),
      yes_or_no({"bold", "bold", "Bold text"}, [](auto& to, bool on) { to.text.bold = on; }),
      yes_or_no({"italic", "italic", "Italic text"}, [](auto& to, bool on) { to.text.italic = on; }),
      pick_one<Alignment>(
          {"align", "align", "Alignment"},
          {{word("left"), left}, {word("centre"), centre}, {{"center"}, centre}, {word("right"), right}},
          [](auto& to, auto side) { to.text.alignment = side; }),
      pick_one<Direction>({"direction", "direction", "Direction of the lines on the roll"},
                          {{word("auto"), automatic}, {word("across"), across}, {word("along"), along}},
                          [](auto& to, auto way) { to.text.direction = way; }),
      number_between({"length", "length", "Length of a label on tape (default: as long as needed)"}, 1,
                     longest_label_mm, "mm",
                     [](auto& to, double length) { to.text.length = Millimetres{length}; }),
      yes_or_no({"frame", "frame", "Draw a frame around the label"},
                [](auto& to, bool on) { to.text.frame = on; }),
      yes_or_no({"red", "red", "Text and frame in red, on the black/red roll"},
                [](auto& to, bool on) { to.text.red = on; }),
      yes_or_no({"invert", "invert", "White on black"}, [](auto& to, bool on) { to.text.invert = on; }),
      number_between({"cable-flag", "cable-flag", "A flag to fold around a cable of this diameter"}, 0.5,
                     thickest_cable_mm, "mm",
                     [](auto& to, double diameter) { to.text.cable_flag = Millimetres{diameter}; }),
      number_between({"cable-wrap", "cable-wrap", "A label to wind around a cable of this diameter"}, 1,
                     thickest_cable_mm, "mm",
                     [](auto& to, double diameter) { to.text.cable_wrap = Millimetres{diameter}; }),
      number_between({"cells", "cells", "One strip, with a cell of this width for each line or row"}, 3,
                     longest_label_mm, "mm",
                     [](auto& to, double width) { to.text.cells = Millimetres{width}; }),
      yes_or_no({"caption"}, [](auto& to, bool on) { to.text.caption = on; }),
      yes_or_no({"no-caption", "no-caption", "Leave out the data below the barcode"},
                [](auto& to, bool on) { to.text.caption = !on; }),
  };
}

}  // namespace brlabel
