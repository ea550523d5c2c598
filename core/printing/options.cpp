#include "core/printing/options.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/imaging/diffusion.hpp"

namespace brlabel {
namespace {

template <typename Value>
struct Meaning {
  Choice choice;
  Value value;
  bool available = true;
};

struct Naming {
  const char* keyword;
  const char* flag;
  const char* label;
};

// A meaning without a label is another name for a choice: taken, but not offered.
template <typename Value>
Option pick_one(const Naming& naming, std::vector<Meaning<Value>> meanings,
                void (*set)(PrintSettings&, Value)) {
  std::erase_if(meanings, [](const Meaning<Value>& meaning) { return !meaning.available; });
  Option option{naming.keyword, naming.flag, naming.label};
  for (const Meaning<Value>& meaning : meanings) {
    if (!meaning.choice.label.empty()) option.choices.push_back(meaning.choice);
  }
  option.in_ppd = option.choices.size() > 1;
  option.apply = [meanings, set](PrintSettings& settings, const std::string& value) {
    for (const Meaning<Value>& meaning : meanings) {
      if (!equal_ignoring_case(meaning.choice.value, value)) continue;
      set(settings, meaning.value);
      return true;
    }
    return false;
  };
  return option;
}

Option yes_or_no(const Naming& naming, bool available, void (*set)(PrintSettings&, bool)) {
  return pick_one<bool>(naming,
                        {{{"False", "No"}, false},
                         {{"True", "Yes"}, true, available},
                         {{"No"}, false},
                         {{"Off"}, false},
                         {{"Yes"}, true, available},
                         {{"On"}, true, available}},
                        set);
}

// Any number between the first and the last choice is taken, with or without its unit.
Option number(const Naming& naming, const std::vector<double>& choices, double initial,
              const std::string& unit, void (*set)(PrintSettings&, double)) {
  Option option{naming.keyword, naming.flag, naming.label};
  const std::string spaced_unit = unit.empty() ? "" : " " + unit;
  for (const double choice : choices) {
    option.choices.push_back({concat(choice, unit), concat(choice, spaced_unit)});
  }
  option.default_value = concat(initial, unit);
  option.in_ppd = choices.size() > 1;
  if (option.in_ppd) option.values_help = concat(choices.front(), " to ", choices.back(), spaced_unit);
  option.apply = [least = choices.front(), most = choices.back(), unit, set](PrintSettings& settings,
                                                                             const std::string& text) {
    const auto value = parse_decimal(text.substr(0, text.size() - (text.ends_with(unit) ? unit.size() : 0)));
    if (!value || *value < least || *value > most || (unit.empty() && *value != std::floor(*value))) {
      return false;
    }
    set(settings, *value);
    return true;
  };
  return option;
}

std::vector<double> steps(double first, double last, double step) {
  std::vector<double> values;
  for (int i = 0; first + i * step <= last; ++i) values.push_back(first + i * step);
  return values;
}

bool offers(const Model* model, Feature feature) { return model == nullptr || model->has(feature); }

Option roll_option(const Model* model) {
  Option option{"Roll", "--roll", "Roll for Auto and Sheet Sizes", {{"Auto", "Ask the printer"}}};
  option.values_help = "Auto or a name from \"brlabel media\"";
  if (model == nullptr) return option;
  for (const Medium& medium : media_for(*model)) {
    if (!medium.two_colour) option.choices.push_back({page_size_name(medium), describe_with_product(medium)});
  }
  option.apply = [model](PrintSettings& settings, const std::string& value) {
    settings.roll = value == "auto" ? std::nullopt : std::optional(value);
    return !settings.roll || find_medium(*model, value);
  };
  return option;
}

std::vector<Option> colour_options(const Model* model) {
  const bool red = offers(model, Feature::two_colour);
  const char* const eight_bits = "/cupsBitsPerColor 8/cupsColorOrder 0/cupsColorSpace ";
  // Tape and Labels are printer-driver-ptouch's; here the page size says which.
  Option media_type = pick_one<std::optional<bool>>({"MediaType", "--media-type", "Roll Colours"},
                                                    {{{"Auto", "Ask the printer"}, std::nullopt},
                                                     {{"Plain", "Black"}, false},
                                                     {{"BlackRed", "Black and red (DK-22251)"}, true, red},
                                                     {{"Tape"}, std::nullopt},
                                                     {{"Labels"}, std::nullopt}},
                                                    [](auto& to, auto value) { to.black_red_roll = value; });
  media_type.in_ppd = red;
  // cupsd turns print-color-mode=color into RGB whatever the PPD offers.
  Option colour_model = pick_one<bool>({"ColorModel", "--color-model", "Colours"},
                                       {{{"RGB", red ? "Black and red" : "", concat(eight_bits, 1)}, true},
                                        {{"Gray", "Black only", concat(eight_bits, 0)}, false}},
                                       [](auto& to, auto value) { to.keep_red = value; });
  colour_model.in_ppd = true;
  return {media_type, colour_model};
}

std::vector<Option> quality_options(const Model* model) {
  const int dpi = model == nullptr ? ql_narrow_head.dpi : model->head.dpi;
  Option resolution = pick_one<bool>(
      {"Resolution", "--resolution", "Resolution"},
      {{{concat(dpi, "dpi"), concat(dpi, " dpi"), concat("/HWResolution[", dpi, ' ', dpi, ']')}, false},
       {{"203dpi", "203 dpi"}, false, model == nullptr},
       {{"300x600dpi", "300 x 600 dpi", "/HWResolution[300 600]"},
        true,
        offers(model, Feature::high_resolution)}},
      [](auto& to, auto value) { to.appearance.high_resolution = value; });
  resolution.in_ppd = true;
  return {
      resolution,
      // cupsd turns print-quality=3 into Draft.
      pick_one<bool>({"cupsPrintQuality", "--quality", "Print Quality"},
                     {{{"Normal", "Normal"}, false}, {{"High", "High (slower)"}, true}, {{"Draft"}, false}},
                     [](auto& to, auto value) { to.job.quality = value; }),
      pick_one<Halftone>(
          {"Halftone", "--halftone", "Halftone"},
          {{{"Auto", "Sharp text, dithered pictures"}, automatic_halftone},
           {{"Threshold", "No dithering"}, threshold_halftone},
           {{"Ordered", "Regular pattern"}, ordered_halftone},
           {{"Diffusion", "Error diffusion"}, diffusion_halftone(), diffusion_halftone() != nullptr}},
          [](auto& to, auto value) { to.appearance.halftone = value; }),
      // Not Brightness or Mirror: the stock filters act on those names, and would do the work a second time.
      number({"LabelBrightness", "--brightness", "Brightness"}, steps(-100, 100, 20), 0, "",
             [](auto& to, double value) { to.appearance.brightness = nearest(value); }),
      yes_or_no({"MirrorImage", "--mirror", "Mirror Image"}, true,
                [](auto& to, bool value) { to.appearance.mirror = value; }),
  };
}

std::vector<Option> layout_options() {
  return {
      pick_one<std::optional<Turn>>({"Rotation", "--rotation", "Rotation"},
                                    {{{"Auto", "To suit the label"}, std::nullopt},
                                     {{"0", "None"}, Turn::none},
                                     {{"90", "90 degrees clockwise"}, Turn::quarter},
                                     {{"180", "180 degrees"}, Turn::half},
                                     {{"270", "270 degrees clockwise"}, Turn::three_quarters}},
                                    [](auto& to, auto value) { to.appearance.layout.turn = value; }),
      pick_one<Trim>({"Trim", "--trim", "Trim Blank Tape"},
                     {{{"Auto", "On the tape sizes"}, Trim::automatic},
                      {{"On", "Always"}, Trim::on},
                      {{"Off", "Never"}, Trim::off}},
                     [](auto& to, auto value) { to.appearance.layout.trim = value; }),
      number({"FeedMargin", "--feed-margin", "Margin at Each End of Tape"},
             {3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 127}, 3, "mm",
             [](auto& to, double value) { to.job.tape_feed = {value}; }),
      number({"OffsetX", "--offset-x", "Shift Right"}, steps(-5, 5, 0.5), 0, "mm",
             [](auto& to, double value) { to.appearance.offset_right = {value}; }),
      number({"OffsetY", "--offset-y", "Shift Down"}, steps(-5, 5, 0.5), 0, "mm",
             [](auto& to, double value) { to.appearance.offset_down = {value}; }),
      yes_or_no({"SkipBlank", "--skip-blank", "Skip Blank Pages"}, true,
                [](auto& to, bool value) { to.skip_blank = value; }),
  };
}

std::vector<Option> finishing_options(const Model* model) {
  return {
      pick_one<CutMode>(
          {"CutMedia", "--cut", "Cut"},
          {{{"EndOfPage", "After each label"}, CutMode::each_label, offers(model, Feature::cutter)},
           {{"EndOfJob", "After the last label"}, CutMode::end_of_job, offers(model, Feature::expanded_mode)},
           {{"None", "Never"}, CutMode::never}},
          [](auto& to, auto value) { to.job.cut = value; }),
      number({"CutEvery", "--cut-every", "Labels Between Cuts"},
             steps(1, offers(model, Feature::cut_every) ? 255 : 1, 1), 1, "",
             [](auto& to, double value) { to.job.cut_every = nearest(value); }),
      yes_or_no({"Peeler", "--peeler", "Peel Labels Off"}, offers(model, Feature::peeler),
                [](auto& to, bool value) { to.job.peel = value; }),
  };
}

std::vector<Option> custom_roll_options(const Model* model) {
  const bool custom = offers(model, Feature::media_block);
  const auto range = [&](double first, double last, double initial) {
    return custom ? steps(first, last, 0.5) : std::vector{initial};
  };
  return {
      pick_one<std::optional<Sensing>>(
          {"LabelSensing", "--label-sensing", "Custom Roll Type"},
          {{{"Auto", "By the size"}, std::nullopt},
           {{"Gap", "Labels with gaps"}, Sensing::gap, custom},
           {{"BlackMark", "Labels with black marks"}, Sensing::black_mark, custom},
           {{"Continuous", "Continuous tape"}, Sensing::continuous, custom}},
          [](auto& to, auto value) { to.sensing = value; }),
      number({"LabelGap", "--label-gap", "Custom Roll Gap"}, range(0, 10, 3), 3, "mm",
             [](auto& to, double value) { to.custom_roll.gap = {value}; }),
      number({"MarkLength", "--mark-length", "Black Mark Length"}, range(1, 10, 3), 3, "mm",
             [](auto& to, double value) { to.custom_roll.mark_length = {value}; }),
      number({"MarkOffset", "--mark-offset", "Black Mark Offset"}, range(0, 20, 0), 0, "mm",
             [](auto& to, double value) { to.custom_roll.mark_offset = {value}; }),
  };
}

// "WIDTHxHEIGHT+LEFT+TOP"
bool set_crop(PrintSettings& settings, const std::string& text) {
  const std::vector<std::string> parts = split(text, '+');
  const std::vector<std::string> size = split(parts[0], 'x');
  if (parts.size() != 3 || size.size() != 2) return false;
  std::vector<Millimetres> numbers;
  for (const std::string& part : {parts[1], parts[2], size[0], size[1]}) {
    const std::optional<double> value = parse_decimal(part);
    if (!value || *value < 0) return false;
    numbers.push_back({*value});
  }
  settings.appearance.layout.crop = {numbers[0], numbers[1], numbers[2], numbers[3]};
  return true;
}

}  // namespace

std::string Option::accepted_values() const {
  if (!values_help.empty()) return values_help;
  std::vector<std::string> values;
  values.reserve(choices.size());
  for (const Choice& choice : choices) values.push_back(choice.value);
  if (values.size() == 1) return values[0];
  const std::string last = values.back();
  values.pop_back();
  return concat(join(values, ", "), " or ", last);
}

std::vector<Option> print_options(const Model* model) {
  std::vector<Option> all{roll_option(model)};
  for (const auto& group : {colour_options(model), quality_options(model), finishing_options(model),
                            layout_options(), custom_roll_options(model)}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  all.push_back({.keyword = "Crop",
                 .flag = "--crop",
                 .label = "Part of the Page to Print",
                 .apply = set_crop,
                 .values_help = "WIDTHxHEIGHT+LEFT+TOP in millimetres",
                 .in_ppd = false});
  return all;
}

void apply_option(PrintSettings& settings, const Model& model, const Option& option, std::string_view name,
                  std::string_view value) {
  if (option.apply(settings, lower_case(value))) return;
  throw Error("The ", model.name, " does not take \"", one_line(value, 100), "\" for ", name, "; use ",
              option.accepted_values(), ".");
}

}  // namespace brlabel
