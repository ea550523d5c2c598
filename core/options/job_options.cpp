#include "core/options/job_options.hpp"

#include <cups/cups.h>

#include <array>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"
#include "core/options/size_names.hpp"

namespace brlabel {
namespace {

// PWG's and Adobe's words for kinds of paper and for trays, as in "Stationery" or "labels-continuous".
bool is_standard_media_word(std::string_view value) {
  constexpr auto starts = std::to_array<std::string_view>(
      {"auto",  "bond",  "cardstock", "continuous", "default",      "envelope", "glossy",
       "label", "lower", "main",      "manual",     "matte",        "other",    "photo",
       "plain", "roll",  "self",      "stationery", "transparency", "tray",     "upper"});
  const std::string word = lower_case(value);
  return any_of(starts, [&](std::string_view start) { return word.starts_with(start); }) &&
         !parse_stated_size(word);
}

// "media" may list a tray and a type beside the size.
std::optional<std::string> size_in_media(const FindOption& find) {
  for (const std::string& word : split(find("media").value_or(""), ',')) {
    if (!word.empty() && (equal_ignoring_case(word, "Auto") || !is_standard_media_word(word))) return word;
  }
  return std::nullopt;
}

// Okular hands the settings of its dialog to lp, to lay out on the dialog's paper.
bool is_from_okular(const FindOption& find) {
  return find("number-up-layout") && find("page-left") && find("page-right") && find("page-top") &&
         find("page-bottom");
}

// It names paper that is not an office size by what is left inside its margins, which are in points.
std::optional<std::string> okular_paper(const FindOption& find, const std::string& media) {
  const std::optional<StatedSize> inside = parse_stated_size(media);
  if (!inside || !inside->custom || !is_from_okular(find)) return std::nullopt;
  const auto margin = [&](std::string_view name) { return parse_decimal(*find(name)).value_or(0); };
  const double width = inside->width.points() + margin("page-left") + margin("page-right");
  const double length = inside->length.points() + margin("page-top") + margin("page-bottom");
  const auto whole_millimetres = [](double points) {
    return decimal(Millimetres{std::round(Millimetres::from_points(points).value)}.points(), 2);
  };
  return concat("Custom.", whole_millimetres(width), 'x', whole_millimetres(length));
}

std::optional<std::string> given_page_size(const Model& model, const FindOption& find) {
  std::optional<std::string> page_size = find("PageSize");
  if (!page_size) page_size = find("PageRegion");
  std::optional<std::string> media = size_in_media(find);
  if (!media) return page_size;
  if (auto whole = okular_paper(find, *media)) return whole;
  if (!page_size) return media;
  // cupsd adds the PageSize nearest to "media": in whole points, and for a length of tape maybe a die-cut
  // label.
  const std::optional<StatedSize> exact = parse_stated_size(*media);
  std::optional<StatedSize> added = parse_stated_size(*page_size);
  if (const auto medium = find_medium(model, *page_size)) added = {medium->width, medium->length};
  return exact && added && same_size(exact->width, exact->length, added->width, added->length, 2_mm)
             ? media
             : page_size;
}

// The value that one of IPP's attributes gives an option.
std::optional<std::string> from_ipp(const FindOption& find, std::string_view keyword) {
  if (keyword == "Resolution") return find("printer-resolution");
  if (keyword == "MediaType") return find("media-type");
  if (keyword == "ColorModel") {
    const std::string mode = find("print-color-mode").value_or("");
    if (mode == "color") return "RGB";
    if (mode.ends_with("monochrome") || mode.ends_with("bi-level")) return "Gray";
  }
  if (keyword == "cupsPrintQuality") {
    const std::string quality = find("print-quality").value_or("");
    if (!quality.empty()) return quality == "5" || quality == "high" ? "High" : "Normal";
  }
  return std::nullopt;
}

// A value that dialogs and other queues send whatever the PPD offers.
bool is_standard_value(std::string_view keyword, const std::string& value) {
  if (keyword == "MediaType") return is_standard_media_word(value);
  if (keyword != "Resolution" || !value.ends_with("dpi")) return false;
  // An uneven resolution is ours, and meant.
  const std::vector<std::string> axes = split(value.substr(0, value.rfind("dpi")), 'x');
  return axes.front() == axes.back();
}

// A value that cannot be obeyed is only told of, as scripts that give one have always printed.
void apply_other_drivers_options(PrintSettings& settings, const Model& model, const FindOption& find,
                                 const Messages& messages) {
  for (const auto& [option, yields_to] : other_drivers_options(model)) {
    const std::optional<std::string> value = find(option.keyword);
    if (!value || any_of(split(yields_to, ' '), find)) continue;
    if (option.apply(settings, *value)) continue;
    messages.tell(concat(option.keyword, '=', one_line(*value, 100), " is left out; the ", model.name,
                         " takes ", option.accepted_values(), "."));
  }
}

}  // namespace

FindOption lp_options(std::string text) {
  return [text = std::move(text)](std::string_view name) {
    cups_option_t* parsed = nullptr;
    const int count = cupsParseOptions(text.c_str(), 0, &parsed);
    const char* const value = cupsGetOption(std::string(name).c_str(), count, parsed);
    std::optional<std::string> found = value == nullptr ? std::nullopt : std::optional<std::string>(value);
    cupsFreeOptions(count, parsed);
    return found;
  };
}

PrintSettings read_job_options(const Model& model, const OptionSource& options, PrintSettings settings) {
  const FindOption find = [&](std::string_view name) {
    const std::optional<std::string> value = options.given(name);
    // Okular's pages already fit its paper, which is not the label.
    const bool void_fit = name == "fit-to-page" && is_from_okular(options.given);
    // GTK sends an option that the user has not set with an empty value.
    return void_fit || (value == "" && !options.typed) ? std::nullopt : value;
  };
  const auto given = [&](const Option& option) {
    std::optional<std::string> value = find(option.keyword);
    if (!value) value = from_ipp(find, option.keyword);
    PrintSettings trial;
    const bool ignored =
        value && !options.typed && is_standard_value(option.keyword, *value) && !option.apply(trial, *value);
    return ignored ? std::nullopt : value;
  };

  settings.page_size =
      given_page_size(model, find).value_or(options.defaults("PageSize").value_or(settings.page_size));
  Options known = print_options(&model);
  // An older PPD may offer what the model has since proved to lack, and its dialogs still send that.
  std::erase_if(known, [&](const Option& option) {
    return option.choices.size() == 1 && option.is_boolean() && options.defaults(option.keyword);
  });
  // Defaults come first, as two options may set the same thing.
  for (const Option& option : known) {
    const std::string value = options.defaults(option.keyword).value_or(option.default_value);
    if (!value.empty() && !given(option)) apply_option(settings, option, value);
  }
  apply_other_drivers_options(settings, model, find, options.messages);
  for (const Option& option : known) {
    if (const auto value = given(option)) apply_option(settings, option, *value);
  }
  // A dialog sends all its options, so there a half cut is asked for only by changing the default.
  const bool is_left_as_it_was = find("CutMedia") && options.defaults("HalfCut") == "True";
  Finishing& finishing = settings.finishing;
  // A cut after every label would go through the backing.
  if (find("HalfCut") && finishing.half_cut && !is_left_as_it_was && finishing.cut == CutMode::each_label &&
      finishing.cut_every == 1) {
    finishing.cut = CutMode::end_of_job;
  }
  if (!options.laid_out) apply_options(settings, page_options(), find);
  return settings;
}

}  // namespace brlabel
