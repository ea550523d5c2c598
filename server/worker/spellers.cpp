#include "server/worker/spellers.hpp"

#include <map>

#include "core/options/options.hpp"

namespace brlabel::server {
namespace {

std::string control_for(std::string_view keyword, std::string_view value) {
  static const std::map<std::string_view, std::string> own_controls{{"Crop", "Crop"},
                                                                    {"PageSize", "Roll"},
                                                                    {"csv", "Spreadsheet"},
                                                                    {"sheet", "Sheet"},
                                                                    {"column", "Only these columns"},
                                                                    {"header-row", "Header row"},
                                                                    {"no-header", "No header"},
                                                                    {"separator", "Separator"},
                                                                    {"rows", "Rows"},
                                                                    {"size", "Size"},
                                                                    {"length", "Length"},
                                                                    {"size-each", "Fit each label alone"},
                                                                    {"cable-flag", "Cable flag"},
                                                                    {"cable-wrap", "Cable wrap"},
                                                                    {"cells", "Panel strip"},
                                                                    {"count", "How many"},
                                                                    {"start", "First number"},
                                                                    {"step", "Step"}};
  if (keyword == "Split") return value == "Off" ? "One label" : "Grid";
  if (const auto own = own_controls.find(keyword); own != own_controls.end()) return own->second;
  for (const Options& options : {print_options(nullptr), page_options(), text_options()}) {
    const auto option = find_if(options, [&](const Option& each) { return each.keyword == keyword; });
    if (option == options.end() || option->label.empty()) continue;
    const auto choice = find_if(option->choices, [&](const Choice& each) { return each.value == value; });
    return choice == option->choices.end() ? option->label : concat(option->label, ": ", choice->label);
  }
  return std::string(keyword);
}

}  // namespace

std::string spell_for_http(std::string_view keyword, std::string_view value) {
  return spell_for_query(keyword == "csv" ? "table" : keyword, value);
}

std::string spell_for_page(std::string_view keyword, std::string_view value) {
  return concat("“", control_for(keyword, value), "”");
}

}  // namespace brlabel::server
