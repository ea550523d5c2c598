
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/json.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel::cli {
namespace {

struct MediaArguments {
  std::optional<std::string> model;
  bool json = false;
};

// A roll whose printable area differs between models is listed once for each area.
std::vector<Medium> media_of_all_models() {
  std::vector<Medium> all;
  for (const Model& model : all_models()) {
    for (const Medium& medium : media_for(model)) {
      const auto same = [&](const Medium& other) {
        return other.name == medium.name && other.print_pins == medium.print_pins && other.dpi == medium.dpi;
      };
      if (none_of(all, same)) all.push_back(medium);
    }
  }
  return all;
}

ExitCode list_media(const MediaArguments& arguments) {
  Json list = Json::array();
  std::vector<std::vector<std::string>> table{{"NAME", "PAGESIZE", "ROLL", "DOTS", "DPI", "PRODUCTS"}};
  for (const Medium& medium :
       arguments.model ? media_for(model_named(*arguments.model)) : media_of_all_models()) {
    list.push_back({{"name", medium.name},
                    {"page_size", page_size_name(medium)},
                    {"kind", kind_name(medium)},
                    {"two_colour", medium.two_colour},
                    {"width_mm", medium.width.value},
                    {"length_mm", medium.is_tape() ? Json() : Json(medium.length.value)},
                    {"dpi", medium.dpi},
                    {"printable_width_dots", medium.print_pins},
                    {"printable_length_dots", medium.is_tape() ? Json() : Json(medium.print_lines)},
                    {"products",
                     medium.product_codes.empty() ? Json::array() : Json(split(medium.product_codes, ' '))}});
    table.push_back({medium.name, page_size_name(medium), describe(medium),
                     concat(medium.print_pins, medium.is_tape() ? "" : concat(" x ", medium.print_lines)),
                     concat(medium.dpi), concat(medium.product_codes)});
  }
  arguments.json ? print_text(json_text(list)) : print_table(table);
  return ExitCode::success;
}

}  // namespace

void add_media(Subcommand program) {
  Subcommand command =
      program.add("media", "List the rolls and their printable dots", "brlabel media -m QL-800");
  auto& arguments = command.runs(list_media);
  command.option("-m,--model", "MODEL", arguments.model, "Only the rolls that this model takes")
      .flag("--json", arguments.json, "Write JSON");
}

}  // namespace brlabel::cli
