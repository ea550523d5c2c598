#include "core/catalog/medium_names.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/error.hpp"
#include "core/base/spelling.hpp"

namespace brlabel {
namespace {

struct OtherName {
  std::string_view own;
  std::string_view other;
};
constexpr auto brother_ql_names = std::to_array<OtherName>({{"38x90", "39x90"}, {"103", "104"}});

// "62", "29x90" or "24": the name without its marks for round and for black/red.
std::string nominal_size(const Medium& medium) {
  const std::size_t first = medium.name.find_first_of("0123456789");
  return medium.name.substr(first, medium.name.find_last_of("0123456789") - first + 1);
}

std::vector<std::string> all_names(const Medium& medium) {
  std::vector<std::string> names{medium.name};
  if (medium.is_tube()) return {medium.name, medium.name + "mm", page_size_name(medium)};
  if (!medium.two_colour) {
    names.push_back(page_size_name(medium));
    if (medium.cassette) {
      names.insert(names.end(), {medium.name + "mm", concat(medium.code.width, "mm"), "TZe-" + medium.name});
    }
    if (medium.is_tape()) names.push_back(nominal_size(medium) + "X1");
    if (medium.kind == MediumKind::round) names.push_back(nominal_size(medium) + "Dia");
  }
  for (const OtherName& name : brother_ql_names) {
    if (name.own == medium.name) names.emplace_back(name.other);
  }
  if (medium.product_codes.empty()) return names;
  for (const std::string& code : split(medium.product_codes, ' ')) {
    // American boxes drop the doubled digit: DK-11201 is DK-1201.
    std::string american = code;
    const std::size_t digit = code.find_first_of("0123456789");
    if (code.size() - digit == 5) american.erase(digit, 1);
    names.insert(names.end(), {code, american, "DK" + code.substr(3), "DK" + american.substr(3)});
  }
  return names;
}

// By their spelling, 6 and 36 would be near.
std::string width_suggestion(const Model& model, double width) {
  std::string nearest;
  double least = 2.5;
  for (const Medium& medium : media_for(model)) {
    // Tape wins among equals.
    const double distance = std::abs(medium.code.width - width) + (medium.is_tape() ? 0 : 0.25);
    if (distance >= least) continue;
    least = distance;
    nearest = did_you_mean(medium.name);
  }
  return nearest;
}

// A size given length first is the usual slip.
std::string roll_suggestion(const Model& model, std::string_view name) {
  std::string size = lower_case(name);
  if (size.ends_with("mm")) size.resize(size.size() - 2);
  if (const std::optional<double> width = parse_decimal(size)) return width_suggestion(model, *width);
  std::vector<std::string> sides = split(size, 'x');
  std::reverse(sides.begin(), sides.end());
  if (const auto turned = find_medium(model, join(sides, "x"))) return did_you_mean(turned->name);
  const auto is_number = [](const std::string& side) { return parse_decimal(side).has_value(); };
  if (model.has(Feature::media_block) && sides.size() == 2 && all_of(sides, is_number)) {
    return concat(" (labels of another maker are \"Custom.", size, "mm\")");
  }
  std::vector<std::string> known;
  for (const Medium& medium : media_for(model)) {
    const std::vector<std::string> names = all_names(medium);
    known.insert(known.end(), names.begin(), names.end());
  }
  // Brother's names for tape look like mistyped labels.
  std::erase_if(known, [](const std::string& other) { return other.ends_with("X1"); });
  return did_you_mean(name, known);
}

}  // namespace

const char* kind_name(const Medium& medium) {
  return medium.is_tape() ? "tape" : medium.kind == MediumKind::round ? "round" : "die-cut";
}

std::string page_size_name(const Medium& medium) {
  if (medium.is_tube()) {
    return concat(medium.code.other == OtherCassette::tube_3_to_1 ? "hs3-" : "hs-", medium.code.width);
  }
  if (medium.cassette) return concat("tz-", medium.code.width);
  return nominal_size(medium) + (medium.kind == MediumKind::round ? "mm-circular" : "mm");
}

std::string describe(const Medium& medium) {
  const std::string size = join(split(nominal_size(medium), 'x'), " x ");
  if (medium.is_tube()) {
    return concat(size, " mm heat-shrink tube",
                  medium.code.other == OtherCassette::tube_3_to_1 ? " 3-to-1" : "");
  }
  if (medium.cassette) return size + " mm TZe tape";
  if (medium.is_tape()) return size + (medium.two_colour ? " mm black/red tape" : " mm tape");
  return size + (medium.kind == MediumKind::round ? " mm round labels" : " mm labels");
}

std::string describe_with_product(const Medium& medium) {
  if (medium.product_codes.empty()) return describe(medium);
  return concat(describe(medium), " (", split(medium.product_codes, ' ').front(), ")");
}

std::string describe(const Model& model, const RollCode& code, bool two_colour) {
  if (const auto medium = find_medium(model, code, two_colour)) return describe(*medium);
  if (code.is_tube()) return concat(code.width, " mm heat-shrink tube");
  if (code.other == OtherCassette::unusable) return "a cassette that the printer cannot use";
  if (!code.continuous) return concat(code.width, " x ", code.length, " mm labels");
  return concat(code.width, two_colour ? " mm black/red tape" : " mm tape");
}

std::optional<Medium> find_medium(const Model& model, std::string_view name) {
  for (Medium& medium : media_for(model)) {
    for (const std::string& own : all_names(medium)) {
      if (equal_ignoring_case(own, name)) return std::move(medium);
    }
  }
  return std::nullopt;
}

Medium medium_named(const Model& model, std::string_view name) {
  if (auto medium = find_medium(model, name)) return std::move(*medium);
  throw Error("The ", model.name, " takes no roll called \"", one_line(name, 64), '"',
              roll_suggestion(model, name), "; \"brlabel media -m ", model.name, "\" lists those it does.");
}

}  // namespace brlabel
