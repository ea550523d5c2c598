#include "server/ipp/description.hpp"

#include <array>

#include "core/base/text.hpp"
#include "server/ipp/media.hpp"

namespace brlabel::server {
namespace {

constexpr const char* roll_source = "main-roll";
// In hundredths of a millimetre. One margin must serve every roll, and clients would shrink labels to fit a
// real one. With none at all, CUPS renames the sizes and loses its default.
constexpr int token_margin = 1;

template <std::size_t size>
void copy_text(char (&field)[size], const std::string& text) {
  papplCopyString(field, text.c_str(), size);
}

void add_keywords(ipp_t* attributes, const std::string& name, const std::vector<std::string>& keywords) {
  const auto pointers = mapped(keywords, [](const std::string& keyword) { return keyword.c_str(); });
  ippAddStrings(attributes, IPP_TAG_PRINTER, IPP_TAG_KEYWORD, name.c_str(), static_cast<int>(pointers.size()),
                nullptr, pointers.data());
}

// As lp would pass it: an enumeration by its number.
std::string value_of(ipp_attribute_t* attribute) {
  if (ippGetValueTag(attribute) == IPP_TAG_ENUM) return concat(ippGetInteger(attribute, 0));
  if (const char* text = ippGetString(attribute, 0, nullptr)) return text;
  std::array<char, 256> text{};
  ippAttributeString(attribute, text.data(), text.size());
  return text.data();
}

// In hundredths of a millimetre.
std::optional<std::pair<int, int>> size_of_job(pappl_job_t* job) {
  ipp_t* const media = ippGetCollection(papplJobGetAttribute(job, "media-col"), 0);
  if (ipp_t* size = ippGetCollection(ippFindAttribute(media, "media-size", IPP_TAG_BEGIN_COLLECTION), 0)) {
    return std::pair(ippGetInteger(ippFindAttribute(size, "x-dimension", IPP_TAG_INTEGER), 0),
                     ippGetInteger(ippFindAttribute(size, "y-dimension", IPP_TAG_INTEGER), 0));
  }
  ipp_attribute_t* name = ippFindAttribute(media, "media-size-name", IPP_TAG_ZERO);
  if (name == nullptr) name = papplJobGetAttribute(job, "media");
  const pwg_media_t* known = name == nullptr ? nullptr : pwgMediaForPWG(value_of(name).c_str());
  return known == nullptr ? std::nullopt : std::optional(std::pair(known->width, known->length));
}

}  // namespace

Description::Description(const Model& model) : model_(model), media_(custom_size_keywords(model)) {
  for (const IppSize& size : ipp_sizes(model)) media_.push_back(size.keyword);
  for (Option& option : print_options(&model)) {
    if (vendor_.size() < PAPPL_MAX_VENDOR) vendor_.push_back({"brlabel-" + option.name, std::move(option)});
  }
}

void Description::fill(pappl_pr_driver_data_t& data) const {
  const bool red = model_.has(Feature::two_colour);
  data.format = any_format;
  copy_text(data.make_and_model, concat("Brother ", model_.name));
  data.kind = PAPPL_KIND_LABEL | PAPPL_KIND_ROLL;
  // PAPPL insists on a speed, and takes one in colour to mean that there is colour.
  data.ppm = 1;
  data.ppm_color = red ? 1 : 0;
  data.color_supported = PAPPL_COLOR_MODE_AUTO | PAPPL_COLOR_MODE_MONOCHROME;
  // A client that is offered black_1 dithers text and barcodes by itself. One that sends it anyway is served.
  data.raster_types = PAPPL_PWG_RASTER_TYPE_SGRAY_8;
  if (red) {
    data.color_supported |= PAPPL_COLOR_MODE_COLOR;
    data.raster_types |= PAPPL_PWG_RASTER_TYPE_SRGB_8;
  }
  data.color_default = PAPPL_COLOR_MODE_AUTO;
  data.orient_default = IPP_ORIENT_PORTRAIT;
  data.identify_supported = data.identify_default = PAPPL_IDENTIFY_ACTIONS_DISPLAY;
  // One only: of two, PAPPL picks the second for normal quality.
  data.num_resolution = 1;
  data.x_resolution[0] = data.y_resolution[0] = data.x_default = data.y_default = model_.head.dpi;
  data.left_right = data.bottom_top = token_margin;
  for (const std::string& keyword : media_) data.media[data.num_media++] = keyword.c_str();
  data.source[data.num_source++] = roll_source;
  for (const char* type : {"labels", "labels-continuous"}) data.type[data.num_type++] = type;
  data.media_default = media_collection(default_tape(model_));
  for (const VendorOption& vendor : vendor_) data.vendor[data.num_vendor++] = vendor.attribute.c_str();
}

ipp_t* Description::attributes() const {
  ipp_t* const attributes = ippNew();
  ippAddBoolean(attributes, IPP_TAG_PRINTER, "preferred-attributes-supported", 0);
  add_keywords(attributes, "overrides-supported", {"document-number", "pages"});
  add_keywords(attributes, "print-rendering-intent-default", {"auto"});
  add_keywords(attributes, "print-rendering-intent-supported", {"auto"});
  add_keywords(attributes, "pwg-raster-document-sheet-back", {"normal"});
  for (const auto& [attribute, option] : vendor_) {
    if (!option.values_help.empty() || option.choices.empty()) continue;
    const auto values = mapped(option.choices, [](const Choice& choice) { return lower_case(choice.value); });
    add_keywords(attributes, attribute + "-supported", values);
  }
  return attributes;
}

OptionValues Description::options_of(pappl_job_t* job) const {
  OptionValues options;
  for (const std::string& name : standard_option_names(model_)) {
    ipp_attribute_t* attribute = papplJobGetAttribute(job, name.c_str());
    if (attribute != nullptr && name != "media" && name != "media-col") options[name] = value_of(attribute);
  }
  for (const auto& [name, option] : vendor_) {
    if (ipp_attribute_t* attribute = papplJobGetAttribute(job, name.c_str())) {
      options[option.keyword] = value_of(attribute);
    }
  }
  if (const auto size = size_of_job(job)) {
    options["PageSize"] = page_size_for(model_, {size->first / 100.0}, {size->second / 100.0});
  }
  return options;
}

pappl_media_col_t media_collection(const Medium& medium) {
  const IppSize size = ipp_size_of(medium);
  pappl_media_col_t collection{.bottom_margin = token_margin,
                               .left_margin = token_margin,
                               .right_margin = token_margin,
                               .size_width = nearest(size.width.value * 100),
                               .size_length = nearest(size.length.value * 100),
                               .top_margin = token_margin};
  copy_text(collection.size_name, size.keyword);
  copy_text(collection.source, roll_source);
  copy_text(collection.type, medium.is_tape() ? "labels-continuous" : "labels");
  return collection;
}

pappl_preason_t printer_reason(const std::optional<Problem>& problem) {
  if (!problem) return PAPPL_PREASON_NONE;
  switch (problem->kind) {
    case Problem::Kind::unreachable: return PAPPL_PREASON_OFFLINE;
    case Problem::Kind::cover_open: return PAPPL_PREASON_COVER_OPEN;
    case Problem::Kind::no_roll: return PAPPL_PREASON_MEDIA_EMPTY;
    case Problem::Kind::wrong_roll: return PAPPL_PREASON_MEDIA_NEEDED;
    case Problem::Kind::jam: return PAPPL_PREASON_MEDIA_JAM;
    // Nothing is wrong, and "other" would read as an error.
    case Problem::Kind::resting: return PAPPL_PREASON_NONE;
    default: return PAPPL_PREASON_OTHER;
  }
}

}  // namespace brlabel::server
