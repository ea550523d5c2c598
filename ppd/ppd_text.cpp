#include "ppd/ppd_text.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"
#include "core/device/problem.hpp"
#include "core/document/file_kind.hpp"
#include "core/options/options.hpp"
#include "core/options/size_names.hpp"
#include "ppd/translations.hpp"

namespace brlabel {
namespace {

struct PpdSize {
  std::string name;
  std::string label;
  Millimetres width;
  Millimetres length;
  Millimetres side_margin;
  Millimetres end_margin;
  bool may_be_black_red = false;
};

struct GroupName {
  OptionGroup group;
  const char* keyword;
  const char* label;
};

constexpr auto group_names = std::to_array<GroupName>({
    {OptionGroup::general, "General", "General"},
    {OptionGroup::finishing, "Finishing", "Cutting"},
    {OptionGroup::placement, "Placement", "Placement"},
    {OptionGroup::picture, "Picture", "Picture"},
    {OptionGroup::custom_roll, "OtherRolls", "Other Makers' Rolls"},
    {OptionGroup::queue, "InstallableOptions", "Queue Settings"},
});

constexpr auto state_names = std::to_array<std::pair<Problem::Kind, const char*>>({
    {Problem::Kind::unreachable, "The printer does not answer"},
    {Problem::Kind::busy, "The printer is busy"},
    {Problem::Kind::resting, "The printer is cooling down or paused"},
    {Problem::Kind::cover_open, "The cover is open"},
    {Problem::Kind::no_roll, "The roll is empty or missing"},
    {Problem::Kind::wrong_roll, "The job needs another roll"},
    {Problem::Kind::jam, "A label or the cutter is jammed"},
    {Problem::Kind::other, "The printer reports an error"},
});

// A colon would end the name, and "<" starts bytes in hex.
std::string escaped(std::string_view name) {
  std::string text;
  for (const char letter : name) {
    text += letter == ':' ? "<3A>" : letter == '<' ? "<3C>" : std::string(1, letter);
  }
  return text;
}

std::string points(Millimetres length) { return decimal(length.points(), 3); }

std::vector<PpdSize> sizes_of(const Model& model) {
  std::vector<PpdSize> sizes;
  for (const Sheet& sheet : sheets) {
    if (!means_loaded_roll(model, {sheet.width, sheet.length})) continue;
    sizes.push_back(
        {.name = sheet.name,
         .label = sizes.empty() ? sheet.label : concat(sheet.label, " sheet, cropped to its label"),
         .width = sheet.width,
         .length = sheet.length,
         .may_be_black_red = true});
  }
  // The rolls stand between Auto and the other sheets.
  auto place = sizes.begin() + 1;
  for (const Medium& medium : media_for(model)) {
    if (medium.two_colour) continue;
    PpdSize size{page_size_name(medium),
                 describe_with_product(medium),
                 medium.width,
                 medium.is_tape() ? nominal_tape_length : medium.length,
                 medium.side_margin(),
                 medium.end_margin(),
                 find_black_red_roll(model, medium.code).has_value()};
    if (medium.text_along_tape) {
      std::swap(size.width, size.length);
      std::swap(size.side_margin, size.end_margin);
    }
    place = sizes.insert(place, size) + 1;
  }
  return sizes;
}

class PpdWriter {
 public:
  PpdWriter(const Model& model, const PpdVariant& variant)
      : model_(model),
        default_size_(variant.default_size),
        // A prefix means macOS, whose sandbox would refuse the readers' libraries.
        reads_documents_(!variant.raster_only && std::string_view(BRLABEL_FILTER_PREFIX).empty()),
        sizes_(sizes_of(model)) {}

  std::string write() {
    write_identity();
    write_filters();
    write_groups();
    write_size_tables();
    write_custom_size();
    write_constraints();
    write_states();
    line("DefaultFont: Courier");
    line("Font Courier: Standard \"(002.004S)\" Standard ROM");
    write_translations();
    return text_;
  }

 private:
  template <typename... Parts>
  void line(const Parts&... parts) {
    text_ += concat('*', parts..., '\n');
  }

  void write_identity() {
    std::string file_name = concat(model_.name.substr(0, 2), model_.name.substr(3)).substr(0, 8);
    line("PPD-Adobe: \"4.3\"");
    line("% Written by brlabel from its catalog. Licence: GPL-3.0-or-later.");
    line("FormatVersion: \"4.3\"");
    line("FileVersion: \"" BRLABEL_VERSION "\"");
    line("LanguageVersion: English");
    line("LanguageEncoding: ISOLatin1");
    line("cupsLanguages: \"", join(mapped(translations(), &Translation::language), " "), '"');
    line("PCFileName: \"", file_name, ".PPD\"");
    line("Manufacturer: \"Brother\"");
    line("Product: \"(Brother ", model_.name, ")\"");
    line("Product: \"(", model_.name, ")\"");
    line("ModelName: \"Brother ", model_.name, "\"");
    line("ShortNickName: \"Brother ", model_.name, "\"");
    // Without the version: Debian's CUPS finds a queue's new PPD by this name.
    line("NickName: \"Brother ", model_.name, ", brlabel (recommended)\"");
    line("1284DeviceID: \"", model_.device_id(), "\"");
    line("brlabelModel: \"", model_.name, "\"");
    line("brlabelFormat: \"2\"");
    line("PSVersion: \"(3010.000) 0\"");
    line("LanguageLevel: \"3\"");
    line("ColorDevice: ", model_.has(Feature::two_colour) ? "True" : "False");
    line("DefaultColorSpace: ", model_.has(Feature::two_colour) ? "RGB" : "Gray");
    line("FileSystem: False");
    line("Throughput: \"1\"");
    line("LandscapeOrientation: Minus90");
    line("TTRasterizer: Type42");
  }

  void write_filters() {
    const auto filter = [&](std::string_view type, int cost, std::string_view program) {
      line("cupsFilter2: \"", type, " application/vnd.brother-ptouch ", cost, " " BRLABEL_FILTER_PREFIX,
           program, '"');
    };
    line("cupsVersion: 2.2");
    line("cupsManualCopies: False");
    line("cupsSNMPSupplies: False");
    line("cupsCommands: \"ReportStatus PrintSelfTestPage AutoConfigure\"");
    // Ghostscript would otherwise ink every dot that a shape touches, which makes each bar a dot wider.
    line("DefaultCenterOfPixel: true");
    filter("application/vnd.cups-raster", 0, "rastertobrlabel");
    // Dearer, so that Ghostscript is never asked to make it.
    filter("image/pwg-raster", 10, "rastertobrlabel");
    // macOS can make this from PDF as well, and should not.
    filter("image/urf", reads_documents_ ? 0 : 1, "rastertobrlabel");
    filter("application/vnd.cups-command", 0, "commandtobrlabel");
    if (!reads_documents_) return;
    // Not free, or Apple raster would go through the stock conversion to PDF, which is.
    for (const std::string_view type : document_types()) filter(type, 1, "documenttobrlabel");
  }

  void write_option(const Option& option) {
    line("OpenUI *", option.keyword, '/', option.label, ": ", option.is_boolean() ? "Boolean" : "PickOne");
    names_.push_back({"Translation " + option.keyword, option.label});
    line("OrderDependency: 10 AnySetup *", option.keyword);
    line("Default", option.keyword, ": ",
         option.default_value.empty() ? option.choices.front().value : option.default_value);
    for (const Choice& choice : option.choices) {
      const std::string code =
          choice.raster_code.empty() ? "" : concat("<<", choice.raster_code, ">>setpagedevice");
      line(option.keyword, ' ', choice.value, '/', escaped(choice.label), ": \"", code, '"');
      if (!parse_decimal(choice.label)) {
        names_.push_back({concat(option.keyword, ' ', choice.value), choice.label});
      }
    }
    line("CloseUI: *", option.keyword);
  }

  void write_groups() {
    const std::vector<Option> options = print_options(&model_);
    for (const GroupName& name : group_names) {
      const auto belongs = [&](const Option& option) { return option.in_ppd && option.group == name.group; };
      if (none_of(options, belongs)) continue;
      line("OpenGroup: ", name.keyword, '/', name.label);
      names_.push_back({concat("Translation ", name.keyword), name.label});
      if (name.group == OptionGroup::general) write_size_options();
      for (const Option& option : options) {
        if (belongs(option)) write_option(option);
      }
      line("CloseGroup: ", name.keyword);
    }
  }

  // Applications shrink a page to the margins that they are told of, while our placement keeps it at true
  // size. The stock filters, however, set text and pictures right up to them.
  Millimetres stated(Millimetres margin) const { return reads_documents_ ? 0_mm : margin; }

  void write_size_options() {
    Option page_size{.label = "Label Size", .default_value = default_size_};
    for (const PpdSize& size : sizes_) {
      page_size.choices.push_back(
          {size.name, size.label,
           concat("/PageSize[", points(size.width), ' ', points(size.length), "]/ImagingBBox null")});
    }
    for (const char* keyword : {"PageSize", "PageRegion"}) {
      page_size.keyword = keyword;
      write_option(page_size);
    }
  }

  void write_size_tables() {
    line("DefaultImageableArea: ", default_size_);
    for (const PpdSize& size : sizes_) {
      const Millimetres side = stated(size.side_margin);
      const Millimetres end = stated(size.end_margin);
      line("ImageableArea ", size.name, '/', size.label, ": \"", points(side), ' ', points(end), ' ',
           points(size.width - side), ' ', points(size.length - end), '"');
    }
    line("DefaultPaperDimension: ", default_size_);
    for (const PpdSize& size : sizes_) {
      line("PaperDimension ", size.name, '/', size.label, ": \"", points(size.width), ' ',
           points(size.length), '"');
    }
  }

  void write_custom_size() {
    Millimetres narrowest = CustomRoll::min_width;
    Millimetres widest = model_.has(Feature::media_block) ? widest_custom_roll(model_) : narrowest;
    for (const Medium& medium : media_for(model_)) {
      narrowest = std::min(narrowest, medium.width);
      widest = std::max(widest, Millimetres{std::ceil(medium.width.value)});
    }
    const Medium tape = default_tape(model_);
    const Millimetres longest = Millimetres::from_dots(model_.max_length + 1, tape.dpi);
    Millimetres shortest = CustomRoll::min_label_length;
    // Such a page may lie either way round.
    if (model_.has(Feature::text_along_tape)) {
      widest = longest;
      shortest = narrowest - 0.1_mm;
    }
    line("MaxMediaWidth: \"", points(widest), '"');
    line("MaxMediaHeight: \"", points(longest), '"');
    // One margin serves all custom sizes: the narrowest, so that no printable dot is withheld.
    Millimetres side = tape.side_margin();
    for (const Medium& medium : media_for(model_)) {
      if (medium.is_tape() && medium.side_margin() < side - 0.2_mm) side = medium.side_margin();
    }
    const std::string margins = concat(points(stated(side)), ' ', points(stated(tape.end_margin())));
    line("HWMargins: ", margins, ' ', margins);
    line("CustomPageSize True: \"pop pop pop <</PageSize[5 -2 roll]/ImagingBBox null>>setpagedevice\"");
    line("ParamCustomPageSize Width: 1 points ", points(narrowest - 0.1_mm), ' ', points(widest + 0.1_mm));
    line("ParamCustomPageSize Height: 2 points ", points(shortest), ' ', points(longest));
    line("ParamCustomPageSize WidthOffset: 3 points 0 0");
    line("ParamCustomPageSize HeightOffset: 4 points 0 0");
    line("ParamCustomPageSize Orientation: 5 int 0 0");
    names_.push_back({"CustomPageSize True", "Custom"});
  }

  void write_constraints() {
    if (!model_.has(Feature::two_colour)) return;
    const auto forbid_with_red = [&](const std::string& other) {
      line("UIConstraints: *MediaType BlackRed *", other);
      line("UIConstraints: *", other, " *MediaType BlackRed");
    };
    forbid_with_red("Resolution 300x600dpi");
    for (const PpdSize& size : sizes_) {
      if (!size.may_be_black_red) forbid_with_red("PageSize " + size.name);
    }
  }

  void write_states() {
    for (const auto& [kind, label] : state_names) {
      names_.push_back({concat("cupsIPPReason ", Problem{kind}.reason()), label});
      line(names_.back().key, '/', label, ": \"\"");
    }
  }

  // CUPS takes these as UTF-8, whatever the file's own encoding.
  void write_translations() {
    for (const Translation& translation : translations()) {
      for (const auto& [key, english] : names_) {
        line(translation.language(), '.', key, '/', escaped(translation.of(english)), ": \"\"");
      }
    }
  }

  // What a dialog shows, and where it stands: "CutMedia None".
  struct ShownName {
    std::string key;
    std::string english;
  };

  std::vector<ShownName> names_;
  const Model& model_;
  std::string default_size_;
  bool reads_documents_;
  std::vector<PpdSize> sizes_;
  std::string text_;
};

}  // namespace

std::string ppd_text(const Model& model, const PpdVariant& variant) {
  return PpdWriter(model, variant).write();
}

}  // namespace brlabel
