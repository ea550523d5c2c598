#include "core/options/size_names.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"

namespace brlabel {
namespace {

constexpr std::string_view custom_size_prefix = "custom.";

// "A4.Borderless" is A4, and so on.
std::string without_size_qualifier(std::string name) {
  for (const std::string_view ending : {".borderless", ".fullbleed", ".transverse", "rotated"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  return name;
}

// Office paper and envelopes, by Adobe's names. Dialogs offer them whatever the PPD lists.
bool names_office_paper(std::string_view name) {
  for (const std::string_view series : {"a", "b", "c", "isob"}) {
    if (name.starts_with(series) && parse_integer(name.substr(series.size())).value_or(99) <= 10) return true;
  }
  constexpr auto others = std::to_array<std::string_view>(
      {"legal", "executive", "statement", "tabloid", "ledger", "folio", "oficio", "postcard"});
  return name.starts_with("env") || has_item(others, name) ||
         any_of(sheets, [&](const Sheet& sheet) { return equal_ignoring_case(sheet.name, name); });
}

bool has_standard_pwg_class(std::string_view name) {
  constexpr auto classes = std::to_array<std::string_view>({"iso_", "na_", "jis_", "jpn_", "prc_", "roc_"});
  return any_of(classes, [&](std::string_view start) { return name.starts_with(start); });
}

// "62x40mm". `bare_unit` is the millimetres in a unit that is not written.
std::optional<StatedSize> parse_sides(std::string_view text, char between, double bare_unit) {
  const std::size_t unit_start = text.find_last_of("0123456789") + 1;
  const std::string_view unit = text.substr(unit_start);
  const double mm_per_unit = unit.empty()   ? bare_unit
                             : unit == "mm" ? 1
                             : unit == "cm" ? 10
                             : unit == "in" ? mm_per_inch
                             : unit == "pt" ? mm_per_inch / points_per_inch
                                            : 0;
  const std::vector<std::string> sides = split(text.substr(0, unit_start), between);
  const double width = parse_decimal(sides.front()).value_or(0) * mm_per_unit;
  const double length = parse_decimal(sides.back()).value_or(0) * mm_per_unit;
  constexpr double beyond_any_page = 1e5;
  if (sides.size() != 2 || std::min(width, length) <= 0 || std::max(width, length) > beyond_any_page) {
    return std::nullopt;
  }
  return StatedSize{{width}, {length}};
}

bool names_a_roll_of_any_model(std::string_view name) {
  const std::span<const Model> models = all_models();
  return parse_integer(name.substr(0, 1)) && any_of(models, [&](const Model& model) {
           const std::vector<Medium> media = media_for(model);
           return any_of(media, [&](const Medium& medium) { return page_size_name(medium) == name; });
         });
}

bool is_wider_than_any_roll(const StatedSize& size) { return std::min(size.width, size.length) > 125_mm; }

std::optional<Medium> tape_of_nominal_size(const Model& model, const StatedSize& size) {
  std::optional<Medium> found;
  for (const Medium& medium : media_for(model)) {
    // Tube is nearly as wide as a tape, so only its own width means it; where they are alike, tape wins.
    const bool is_whole = medium.width.value == std::floor(medium.width.value);
    const Millimetres slack = !medium.is_tube() ? 1_mm : is_whole && found ? 0_mm : 0.05_mm;
    for (const auto& [width, length] : {std::pair{size.width, size.length}, {size.length, size.width}}) {
      if (medium.is_tape() && (!found || medium.is_tube()) && distance(width, medium.width) < slack &&
          distance(length, nominal_tape_length) < nominal_slack) {
        found = medium;
      }
    }
  }
  return found;
}

}  // namespace

std::optional<StatedSize> parse_stated_size(std::string_view name) {
  constexpr double point = mm_per_inch / points_per_inch;
  const std::string lower = without_size_qualifier(lower_case(name));
  const std::string_view text = lower;
  if (text.starts_with(custom_size_prefix)) {
    std::optional<StatedSize> size = parse_sides(text.substr(custom_size_prefix.size()), 'x', point);
    if (size) size->custom = true;
    return size;
  }
  if (has_text(text, '_')) return parse_sides(text.substr(text.rfind('_') + 1), 'x', point);
  if (text.starts_with('w')) return parse_sides(text.substr(1), 'h', point);
  // Beyond the width of office paper, bare numbers are more likely a roll's name, mistyped.
  const bool inches = parse_decimal(text.substr(0, text.find('x'))).value_or(0) <= 8.5;
  return parse_sides(text, 'x', inches ? mm_per_inch : 0);
}

bool means_loaded_roll(const Model& model, const StatedSize& size) {
  if (size.custom) return false;
  if (same_size(size.width, size.length, default_tape(model).width, nominal_auto_length, nominal_slack)) {
    return true;
  }
  // Closely, because 4 x 6 in is within 0.4 mm of a QL's label. On a TD-4 it is a label.
  constexpr Millimetres slack{0.25};
  if (!is_sheet_size(size.width, size.length, slack)) return false;
  const std::vector<Medium> media = media_for(model);
  return none_of(media, [&](const Medium& medium) {
    return same_size(size.width, size.length, medium.width, medium.length, slack);
  });
}

RequestedSize read_page_size(const Model& model, std::string_view name) {
  const std::string plain = without_size_qualifier(lower_case(name));
  const std::optional<StatedSize> size = parse_stated_size(plain);
  if (!size && names_office_paper(plain)) return {};
  if (auto roll = find_medium(model, plain)) return {.roll = std::move(roll)};
  if (!size || names_a_roll_of_any_model(plain)) return {.roll = medium_named(model, name)};
  // Browsers and GTK call even our own sizes custom, but give them in points, which nobody types.
  const bool in_points = size->custom && parse_integer(plain.substr(plain.size() - 1));
  if (is_wider_than_any_roll(*size) ||
      means_loaded_roll(model, {size->width, size->length, size->custom && !in_points})) {
    return {};
  }
  if (auto tape = in_points ? tape_of_nominal_size(model, *size) : std::nullopt) {
    return {.roll = std::move(tape)};
  }
  return {.size = size, .from_dialog = in_points || has_standard_pwg_class(plain)};
}

}  // namespace brlabel
