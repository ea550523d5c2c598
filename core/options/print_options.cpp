#include <algorithm>

#include "core/catalog/medium_names.hpp"
#include "core/options/option_kinds.hpp"

namespace brlabel::option_kinds {
namespace {

bool offers(const Model* model, Feature feature) { return model == nullptr || model->has(feature); }

Option roll_option(const Model* model) {
  Option option{"Roll", "roll", "Assume a Roll Is Loaded", {{"Auto", "No, ask the printer"}}};
  option.values_help = "Auto or a name from \"brlabel media\"";
  if (model == nullptr) return option;
  for (const Medium& medium : media_for(*model)) {
    if (!medium.two_colour) option.choices.push_back({page_size_name(medium), describe_with_product(medium)});
  }
  option.apply = [model](PrintSettings& settings, const std::string& value) {
    settings.roll = equal_ignoring_case(value, "Auto") ? std::nullopt : std::optional(lower_case(value));
    return !settings.roll || find_medium(*model, *settings.roll);
  };
  return option;
}

Options colour_options(const Model* model) {
  const bool red = offers(model, Feature::two_colour);
  const char* const eight_bits = "/cupsBitsPerColor 8/cupsColorOrder 0/cupsColorSpace ";
  // Tape and Labels are printer-driver-ptouch's; here the page size says which.
  Option media_type = pick_one<std::optional<bool>>({"MediaType", "media-type", "Colours of the Roll"},
                                                    {{{"Auto", "Ask the printer"}, std::nullopt},
                                                     {{"Plain", "Black only"}, false},
                                                     {{"BlackRed", "Black and red (DK-22251)"}, true, red},
                                                     {{"Black-Red"}, true, red},
                                                     {{"Tape Labels"}, std::nullopt}},
                                                    [](auto& to, auto value) { to.black_red_roll = value; });
  media_type.in_ppd = red;
  // cupsd turns print-color-mode=color into RGB whatever the PPD offers.
  Option colour_model =
      pick_one<bool>({"ColorModel", "color-model", "Print Red"},
                     {{{"RGB", red ? "In red, if the roll can" : "", concat(eight_bits, 1)}, true},
                      {{"Gray", "In black", concat(eight_bits, 0)}, false},
                      {{"Color CMYK AdobeRGB DeviceRGB"}, true},
                      {{"Grayscale DeviceGray FastGray KGray Mono Black"}, false}},
                     [](auto& to, auto value) { to.keep_red = value; });
  colour_model.in_ppd = true;
  return {media_type, colour_model};
}

Option resolution_option(const Model* model) {
  std::vector<Meaning<bool>> meanings;
  for (const bool high : {false, true}) {
    for (const Model& each : model == nullptr ? all_models() : std::span(model, 1)) {
      const int dpi = each.head.dpi;
      const Choice choice{high ? concat(dpi, 'x', 2 * dpi, "dpi") : concat(dpi, "dpi"),
                          high ? each.high_resolution_text() : concat(dpi, " dpi"),
                          concat("/HWResolution[", dpi, ' ', high ? 2 * dpi : dpi, ']')};
      const bool known =
          any_of(meanings, [&](const Meaning<bool>& other) { return other.choice.value == choice.value; });
      if (!known && (!high || each.has(Feature::high_resolution))) meanings.push_back({choice, high});
    }
  }
  Option option = pick_one<bool>({"Resolution", "resolution", "Resolution"}, meanings,
                                 [](auto& to, auto value) { to.appearance.high_resolution = value; });
  option.in_ppd = true;
  return option;
}

// cupsd turns print-quality=3 into Draft.
Option quality_option(const Model* model) {
  const bool one_speed = model != nullptr && model->has(Feature::cassette);
  return pick_one<bool>({"cupsPrintQuality", "quality", "Print Quality"},
                        {{{"Normal", "Normal"}, false},
                         {{"High", one_speed ? "" : "High (slower)"}, !one_speed},
                         {{"Draft"}, false}},
                        [](auto& to, auto value) { to.finishing.quality = value; });
}

Options picture_options() {
  return {
      pick_one<Halftone>(
          {"Halftone", "halftone", "Halftone"},
          {{{"Auto", "Sharp text, dithered pictures"}, automatic_halftone},
           {{"Threshold", "No dithering"}, threshold_halftone},
           {{"Ordered", "Regular pattern"}, ordered_halftone},
           {{"Diffusion", "Error diffusion"}, diffusion_halftone(), diffusion_halftone() != nullptr}},
          [](auto& to, auto value) { to.appearance.halftone = value; }),
      // Not Brightness or Mirror: the stock filters act on those names, and would do the work a second time.
      number({"LabelBrightness", "brightness", "Brightness"}, steps(-100, 100, 20), 0, "",
             [](auto& to, double value) { to.appearance.brightness = nearest(value); }),
      yes_or_no({"MirrorImage", "mirror", "Mirror Image"},
                [](auto& to, bool value) { to.appearance.mirror = value; }),
  };
}

// "Auto", "Off" or "COLUMNSxROWS"
bool set_split(PrintSettings& settings, const std::string& value) {
  const std::string text = lower_case(value);
  Split& wanted = settings.appearance.overrides.split;
  if (text == "auto" || text == "off") {
    wanted = {.mode = text == "off" ? Split::Mode::off : Split::Mode::automatic};
    return true;
  }
  const std::vector<std::string> counts = split(text, 'x');
  const int columns = parse_integer(counts.front()).value_or(0);
  const int rows = parse_integer(counts.back()).value_or(0);
  if (counts.size() != 2 || std::min(columns, rows) < 1 ||
      std::max(columns, rows) > Split::most_cells_a_side) {
    return false;
  }
  wanted = {.mode = Split::Mode::grid, .columns = columns, .rows = rows};
  return true;
}

Option split_option() {
  Option option{"Split",
                "split",
                "Labels on a Sheet",
                {{"Auto", "Find them"}, {"Off", "All of it is one label"}},
                set_split};
  // The common sheets of office labels.
  for (const char* grid :
       {"1x2", "2x1", "2x2", "2x3", "2x4", "2x5", "2x7", "2x8", "2x10", "3x7", "3x8", "3x10"}) {
    const std::vector<std::string> counts = split(grid, 'x');
    option.choices.push_back({grid, concat(counts[0], " across, ", counts[1], " down")});
  }
  option.values_help =
      concat("Auto, Off, or columns and rows such as 3x10 (up to ", Split::most_cells_a_side, " of each)");
  return option;
}

// "WIDTHxHEIGHT+LEFT+TOP"
bool set_crop(PrintSettings& settings, const std::string& text) {
  const std::vector<std::string> parts = split(lower_case(text), '+');
  const std::vector<std::string> size = split(parts[0], 'x');
  if (parts.size() != 3 || size.size() != 2) return false;
  std::vector<Millimetres> numbers;
  for (const std::string& part : {parts[1], parts[2], size[0], size[1]}) {
    const std::optional<double> value = parse_decimal(part);
    if (!value || *value < 0) return false;
    numbers.push_back({*value});
  }
  settings.appearance.overrides.crop = {numbers[0], numbers[1], numbers[2], numbers[3]};
  return true;
}

Option feed_margin_option(const Model* model) {
  const double least =
      model == nullptr ? 1 : std::round(Millimetres::from_dots(model->min_feed(), model->head.dpi).value);
  std::vector<double> choices = steps(least, 6, 1);
  choices.insert(choices.end(), {8, 10, 15, 20, 30, 50, 127});
  return number({"FeedMargin", "feed-margin", "Margin at Each End of Tape"}, choices, least, "mm",
                [](auto& to, double value) { to.finishing.tape_feed = {value}; });
}

Options layout_options(const Model* model) {
  return {
      split_option(),
      pick_one<std::optional<Turn>>({"Rotation", "rotation", "Rotation"},
                                    {{{"Auto", "To suit the label"}, std::nullopt},
                                     {{"0", "None"}, Turn::none},
                                     {{"90", "90 degrees clockwise"}, Turn::quarter},
                                     {{"180", "180 degrees"}, Turn::half},
                                     {{"270", "270 degrees clockwise"}, Turn::three_quarters}},
                                    [](auto& to, auto value) { to.appearance.overrides.turn = value; }),
      pick_one<Trim>({"Trim", "trim", "Trim Blank Tape"},
                     {{{"Auto", "On the tape sizes"}, Trim::automatic},
                      {{"On", "Always"}, Trim::on},
                      {{"Off", "Never"}, Trim::off}},
                     [](auto& to, auto value) { to.appearance.overrides.trim = value; }),
      feed_margin_option(model),
      number({"OffsetX", "offset-x", "Shift Right"}, steps(-5, 5, 0.5), 0, "mm",
             [](auto& to, double value) { to.appearance.offset_right = {value}; }),
      number({"OffsetY", "offset-y", "Shift Down"}, steps(-5, 5, 0.5), 0, "mm",
             [](auto& to, double value) { to.appearance.offset_down = {value}; }),
      yes_or_no({"SkipBlank", "skip-blank", "Skip Blank Pages"},
                [](auto& to, bool value) { to.skip_blank = value; }),
      {.keyword = "Crop",
       .name = "crop",
       .label = "Part of the Page to Print",
       .apply = set_crop,
       .values_help = "WIDTHxHEIGHT+LEFT+TOP in millimetres",
       .in_ppd = false},
      any_text({"Encoding", "encoding", "Encoding of Plain Text"}, "a name such as cp1250 or shift_jis",
               [](auto& to, auto value) { to.encoding = lower_case(value); }),
  };
}

struct Cutting {
  CutMode mode;
  std::optional<int> every;
};

Option cut_option(const Model* model) {
  const bool cutter = offers(model, Feature::cutter);
  const bool at_end = cutter && offers(model, Feature::expanded_mode);
  std::vector<Meaning<Cutting>> meanings{{{"EndOfPage", "After each label"}, {CutMode::each_label}, cutter}};
  for (const int every : {2, 3, 4, 5, 10}) {
    meanings.push_back({{concat("Every", every), concat("After every ", every, " labels")},
                        {CutMode::each_label, every},
                        model == nullptr || every <= model->max_cut_every()});
  }
  meanings.insert(meanings.end(), {{{"EndOfJob", "After the last label"}, {CutMode::end_of_job}, at_end},
                                   {{"None", "Never"}, {CutMode::never}},
                                   // The words of template mode.
                                   {{"auto auto+end each"}, {CutMode::each_label}, cutter},
                                   {{"end"}, {CutMode::end_of_job}, at_end}});
  Option option =
      pick_one<Cutting>({"CutMedia", "cut", "Cut"}, meanings, [](PrintSettings& to, Cutting value) {
        to.finishing.cut = value.mode;
        to.finishing.cut_every = value.every.value_or(to.finishing.cut_every);
      });
  if (model != nullptr && model->has(Feature::optional_cutter)) option.default_value = "None";
  return option;
}

// lpadmin stores, and an upgrade keeps, only a default that the PPD lists; so it lists them all.
Option cut_count_option(const Model* model) {
  return number({"CutEvery", "cut-every", "Labels Between Cuts"},
                steps(1, model == nullptr ? 255 : model->max_cut_every(), 1), 1, "",
                [](auto& to, double value) { to.finishing.cut_every = nearest(value); });
}

Options finishing_options(const Model* model) {
  Option half_cut = yes_or_no(
      {"HalfCut", "half-cut", "Half Cut Between Uncut Labels"},
      [](auto& to, bool value) { to.finishing.half_cut = value; }, offers(model, Feature::half_cut));
  if (offers(model, Feature::half_cut)) half_cut.default_value = "True";
  return {
      cut_option(model),
      half_cut,
      yes_or_no(
          {"ChainPrinting", "chain", "Keep the Last Label Inside"},
          [](auto& to, bool value) { to.finishing.chain = value; }, offers(model, Feature::chain_printing)),
      yes_or_no(
          {"Peeler", "peeler", "Peel Labels Off"}, [](auto& to, bool value) { to.finishing.peel = value; },
          offers(model, Feature::peeler)),
  };
}

Options custom_roll_options(const Model* model) {
  const bool custom = offers(model, Feature::media_block);
  const auto range = [&](double first, double last, double initial) {
    return custom ? steps(first, last, 0.5) : std::vector{initial};
  };
  return {
      pick_one<std::optional<Sensing>>({"LabelSensing", "label-sensing", "What Separates the Labels"},
                                       {{{"Auto", "By the size"}, std::nullopt},
                                        {{"Gap", "Gaps"}, Sensing::gap, custom},
                                        {{"BlackMark", "Black marks"}, Sensing::black_mark, custom},
                                        {{"Continuous", "Nothing, it is tape"}, Sensing::continuous, custom}},
                                       [](auto& to, auto value) { to.sensing = value; }),
      number({"LabelGap", "label-gap", "Gap Between Labels"}, range(0, 10, 3), 3, "mm",
             [](auto& to, double value) { to.custom_roll.gap = {value}; }),
      number({"MarkLength", "mark-length", "Black Mark Length"}, range(1, 10, 3), 3, "mm",
             [](auto& to, double value) { to.custom_roll.mark_length = {value}; }),
      number({"MarkOffset", "mark-offset", "Black Mark Offset"}, range(0, 20, 0), 0, "mm",
             [](auto& to, double value) { to.custom_roll.mark_offset = {value}; }),
  };
}

}  // namespace
}  // namespace brlabel::option_kinds

brlabel::Options brlabel::print_options(const Model* model) {
  using namespace option_kinds;
  Options all;
  const auto add = [&](OptionGroup group, const Options& options) {
    for (const Option& option : options) all.emplace_back(option).group = group;
  };
  add(OptionGroup::general, {roll_option(model)});
  add(OptionGroup::general, colour_options(model));
  add(OptionGroup::general, {resolution_option(model), quality_option(model)});
  // Before CutMedia, some of whose choices give a count too.
  add(OptionGroup::queue, {cut_count_option(model)});
  add(OptionGroup::finishing, finishing_options(model));
  add(OptionGroup::placement, layout_options(model));
  add(OptionGroup::picture, picture_options());
  add(OptionGroup::custom_roll, custom_roll_options(model));
  for (Option& option : all) option.model = model;
  return all;
}
