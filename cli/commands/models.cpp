#include "core/catalog/models.hpp"

#include <array>

#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/json.hpp"

namespace brlabel::cli {
namespace {

std::vector<std::string> feature_names(const Model& model) {
  constexpr auto shown =
      std::to_array<std::pair<Feature, const char*>>({{Feature::cutter, "cutter"},
                                                      {Feature::half_cut, "half-cut"},
                                                      {Feature::chain_printing, "chain"},
                                                      {Feature::tube_2_to_1, "tube"},
                                                      {Feature::peeler, "peeler"},
                                                      {Feature::two_colour, "black-red"},
                                                      {Feature::high_resolution, "dpi"},
                                                      {Feature::packbits, "compression"},
                                                      {Feature::media_block, "custom-rolls"},
                                                      {Feature::network, "network"},
                                                      {Feature::serial_link, "serial"}});
  std::vector<std::string> names;
  for (const auto& [feature, name] : shown) {
    if (!model.has(feature)) continue;
    names.push_back(feature == Feature::high_resolution ? concat(2 * model.head.dpi, name) : name);
  }
  if (model.template_family != TemplateFamily::none) names.emplace_back("templates");
  return names;
}

std::string usb_id(const Model& model) {
  if (model.usb_product == 0) return "";
  const auto digits = [](std::uint16_t id) { return hex(Bytes{byte_of(id, 1), byte_of(id, 0)}).erase(2, 1); };
  return lower_case(concat(digits(brother_usb_vendor), ':', digits(model.usb_product)));
}

ExitCode list_models(const bool& as_json) {
  Json list = Json::array();
  std::vector<std::vector<std::string>> table{{"MODEL", "USB ID", "DPI", "PINS", "LONGEST", "FEATURES"}};
  for (const Model& model : all_models()) {
    const int longest = nearest(Millimetres::from_dots(model.max_length, model.head.dpi).value);
    list.push_back({{"name", model.name},
                    {"usb_id", text_or_null(usb_id(model))},
                    {"dpi", model.head.dpi},
                    {"head_pins", model.head.pins},
                    {"max_length_mm", longest},
                    {"features", feature_names(model)}});
    table.push_back({concat(model.name), usb_id(model), concat(model.head.dpi), concat(model.head.pins),
                     concat(longest, " mm"), join(feature_names(model), " ")});
  }
  as_json ? print_text(json_text(list)) : print_table(table);
  return ExitCode::success;
}

}  // namespace

void add_models(Subcommand program) {
  Subcommand command = program.add("models", "List the supported printers", "brlabel models");
  auto& as_json = command.runs(list_models);
  command.flag("--json", as_json, "Write JSON");
}

}  // namespace brlabel::cli
