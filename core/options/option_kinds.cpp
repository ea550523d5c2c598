#include "core/options/option_kinds.hpp"

#include <cmath>

namespace brlabel::option_kinds {

Option yes_or_no(const Naming& naming, bool available, void (*set)(PrintSettings&, bool)) {
  return pick_one<bool>(naming,
                        {{{"False", "No"}, false},
                         {{"True", "Yes"}, true, available},
                         {{"No"}, false},
                         {{"Off"}, false},
                         {{"Yes"}, true, available},
                         {{"On"}, true, available}},
                        set);
}

Option number(const Naming& naming, const std::vector<double>& choices, double initial,
              const std::string& unit, void (*set)(PrintSettings&, double)) {
  Option option{naming.keyword, naming.flag, naming.label};
  const std::string spaced_unit = unit.empty() ? "" : " " + unit;
  for (const double choice : choices) {
    option.choices.push_back({concat(choice, unit), concat(choice, spaced_unit)});
  }
  option.default_value = concat(initial, unit);
  option.in_ppd = choices.size() > 1;
  if (option.in_ppd) option.values_help = concat(choices.front(), " to ", choices.back(), spaced_unit);
  option.apply = [least = choices.front(), most = choices.back(), unit, set](PrintSettings& settings,
                                                                             const std::string& text) {
    const auto value = parse_decimal(text.substr(0, text.size() - (text.ends_with(unit) ? unit.size() : 0)));
    if (!value || *value < least || *value > most || (unit.empty() && *value != std::floor(*value))) {
      return false;
    }
    set(settings, *value);
    return true;
  };
  return option;
}

std::vector<double> steps(double first, double last, double step) {
  std::vector<double> values;
  for (int i = 0; first + i * step <= last; ++i) values.push_back(first + i * step);
  return values;
}

}  // namespace brlabel::option_kinds
