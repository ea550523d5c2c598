#include "core/printing/job_options.hpp"

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"
#include "core/printing/roll_choice.hpp"

namespace brlabel {
namespace {

std::optional<std::string> given_page_size(const Model& model, const FindOption& find) {
  std::optional<std::string> page_size = find("PageSize");
  if (!page_size) page_size = find("PageRegion");
  const std::optional<std::string> media = find("media");
  if (!media) return page_size;
  // "media" may list a tray or a type after the size.
  std::string media_size = split(*media, ',').front();
  if (!page_size) return media_size;
  // cupsd adds the PageSize nearest to "media": in whole points, and for a length of tape maybe a die-cut
  // label.
  const std::optional<StatedSize> exact = parse_stated_size(media_size);
  std::optional<StatedSize> added = parse_stated_size(*page_size);
  if (const auto medium = find_medium(model, *page_size)) added = {medium->width, medium->length};
  return exact && added && same_size(exact->width, exact->length, added->width, added->length, 2_mm)
             ? media_size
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

// "CutMedia" or "--cut"
std::string name_for_user(const Voice& voice, std::string_view keyword) {
  const std::string spelled = voice.spell(keyword, "");
  return spelled.ends_with('=') ? std::string(keyword) : std::string(trimmed(spelled));
}

}  // namespace

JobSetup read_job_options(const Model& model, const NamedOptions& options) {
  JobSetup job;
  PrintSettings& settings = job.settings;
  settings.page_size = given_page_size(model, options.given)
                           .value_or(options.defaults("PageSize").value_or(settings.page_size));
  for (const Option& option : print_options(&model)) {
    std::optional<std::string> value = options.given(option.keyword);
    if (!value) value = from_ipp(options.given, option.keyword);
    if (!value) value = options.defaults(option.keyword);
    if (value) apply_option(settings, model, option, name_for_user(options.voice, option.keyword), *value);
  }
  if (!options.laid_out) job.order = read_standard_options(options.given, settings.appearance);
  return job;
}

}  // namespace brlabel
