#include "core/options/option_kinds.hpp"

#include <cmath>

namespace brlabel::option_kinds {

Option yes_or_no(const Naming& naming, void (*set)(PrintSettings&, bool), bool available) {
  return pick_one<bool>(naming,
                        {{{"False", "No"}, false},
                         {{"True", "Yes"}, true, available},
                         {{"No Off"}, false},
                         {{"Yes On"}, true, available}},
                        set);
}

Option any_text(const Naming& naming, const std::string& help, void (*set)(PrintSettings&, std::string)) {
  const auto apply = [set](PrintSettings& settings, const std::string& value) {
    set(settings, value);
    return true;
  };
  return {naming.keyword, naming.name, naming.label, {}, apply, "", help, /*in_ppd=*/false};
}

Option number_between(const Naming& naming, double least, double most, const std::string& unit,
                      void (*set)(PrintSettings&, double)) {
  Option option{naming.keyword, naming.name, naming.label};
  if (least < most) option.values_help = trimmed(concat(least, " to ", most, ' ', unit));
  option.apply = [=](PrintSettings& settings, std::string_view text) {
    if (lower_case(text).ends_with(unit)) text.remove_suffix(unit.size());
    const std::optional<double> value = parse_decimal(trimmed(text));
    const bool taken =
        value && *value >= least && *value <= most && (!unit.empty() || *value == std::floor(*value));
    if (taken) set(settings, *value);
    return taken;
  };
  return option;
}

Option number(const Naming& naming, const std::vector<double>& choices, double initial,
              const std::string& unit, void (*set)(PrintSettings&, double)) {
  Option option = number_between(naming, choices.front(), choices.back(), unit, set);
  for (const double choice : choices) {
    option.choices.push_back({concat(choice, unit), concat(choice, unit.empty() ? "" : " ", unit)});
  }
  option.default_value = concat(initial, unit);
  option.in_ppd = choices.size() > 1;
  return option;
}

std::vector<double> steps(double first, double last, double step) {
  std::vector<double> values;
  for (int i = 0; first + i * step <= last; ++i) values.push_back(first + i * step);
  return values;
}

}  // namespace brlabel::option_kinds
