#pragma once

#include "core/base/text.hpp"
#include "core/options/options.hpp"

// The kinds of option that the table is made of.
namespace brlabel::option_kinds {

template <typename Value>
struct Meaning {
  Choice choice;
  Value value;
  bool available = true;
};

// A choice that no dialog shows needs no label but its value.
inline Choice word(const std::string& value) { return {value, value}; }

struct Naming {
  const char* keyword;
  const char* name = keyword;
  const char* label = "";
};

// A meaning without a label lists other names for a choice, between spaces: taken, but not offered.
template <typename Value>
Option pick_one(const Naming& naming, std::vector<Meaning<Value>> meanings,
                void (*set)(PrintSettings&, Value)) {
  std::erase_if(meanings, [](const Meaning<Value>& meaning) { return !meaning.available; });
  Option option{naming.keyword, naming.name, naming.label};
  for (const Meaning<Value>& meaning : meanings) {
    if (!meaning.choice.label.empty()) option.choices.push_back(meaning.choice);
  }
  option.in_ppd = option.choices.size() > 1;
  option.apply = [meanings, set](PrintSettings& settings, const std::string& value) {
    for (const Meaning<Value>& meaning : meanings) {
      if (!has_word(lower_case(meaning.choice.value), lower_case(value)) || has_text(value, ' ')) continue;
      set(settings, meaning.value);
      return true;
    }
    return false;
  };
  return option;
}

Option yes_or_no(const Naming& naming, void (*set)(PrintSettings&, bool), bool available = true);

Option any_text(const Naming& naming, const std::string& help, void (*set)(PrintSettings&, std::string));

// A number is taken with or without its unit. One that has no unit is whole.
Option number_between(const Naming& naming, double least, double most, const std::string& unit,
                      void (*set)(PrintSettings&, double));
// The same between the first and the last choice, for a PPD.
Option number(const Naming& naming, const std::vector<double>& choices, double initial,
              const std::string& unit, void (*set)(PrintSettings&, double));

std::vector<double> steps(double first, double last, double step);

}  // namespace brlabel::option_kinds
