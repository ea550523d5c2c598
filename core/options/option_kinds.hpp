#pragma once

#include "core/base/text.hpp"
#include "core/options/options.hpp"

// The kinds of option that the table in options.cpp is made of.
namespace brlabel::option_kinds {

template <typename Value>
struct Meaning {
  Choice choice;
  Value value;
  bool available = true;
};

struct Naming {
  const char* keyword;
  const char* flag;
  const char* label;
};

// A meaning without a label is another name for a choice: taken, but not offered.
template <typename Value>
Option pick_one(const Naming& naming, std::vector<Meaning<Value>> meanings,
                void (*set)(PrintSettings&, Value)) {
  std::erase_if(meanings, [](const Meaning<Value>& meaning) { return !meaning.available; });
  Option option{naming.keyword, naming.flag, naming.label};
  for (const Meaning<Value>& meaning : meanings) {
    if (!meaning.choice.label.empty()) option.choices.push_back(meaning.choice);
  }
  option.in_ppd = option.choices.size() > 1;
  option.apply = [meanings, set](PrintSettings& settings, const std::string& value) {
    for (const Meaning<Value>& meaning : meanings) {
      if (!equal_ignoring_case(meaning.choice.value, value)) continue;
      set(settings, meaning.value);
      return true;
    }
    return false;
  };
  return option;
}

Option yes_or_no(const Naming& naming, bool available, void (*set)(PrintSettings&, bool));

// Any number between the first and the last choice is taken, with or without its unit.
Option number(const Naming& naming, const std::vector<double>& choices, double initial,
              const std::string& unit, void (*set)(PrintSettings&, double));

std::vector<double> steps(double first, double last, double step);

}  // namespace brlabel::option_kinds
