#include "core/options/options.hpp"
#include "core/base/error.hpp"

namespace brlabel {
namespace {

const Options& all_options() {
  static const Options all = [] {
    Options options{{"PageSize", "media"}, {"PageSize", "page-size"}};
    for (const Options& more : {print_options(nullptr), page_options()}) {
      options.insert(options.end(), more.begin(), more.end());
    }
    return options;
  }();
  return all;
}

}  // namespace

std::string Option::accepted_values() const {
  if (!values_help.empty() || choices.empty()) return values_help;
  std::vector<std::string> values = mapped(choices, &Choice::value);
  if (values.size() == 1) return values[0];
  const std::string last = values.back();
  values.pop_back();
  return concat(join(values, ", "), " or ", last);
}

void apply_option(PrintSettings& settings, const Option& option, const std::string& value) {
  if (option.apply(settings, value)) return;
  const std::string quoted = concat('"', one_line(value, 100), '"');
  throw Error(option.model == nullptr ? concat(quoted, " is no value")
                                      : concat("The ", option.model->name, " does not take ", quoted),
              " for ", spelled(option.keyword), "; use ", option.accepted_values(), ".");
}

void apply_options(PrintSettings& settings, const Options& options, const FindOption& find) {
  for (const Option& option : options) {
    if (const auto value = find(option.keyword)) apply_option(settings, option, *value);
  }
}

std::string keyword_for(std::string_view name) {
  for (const Option& option : all_options()) {
    if (option.name == name) return option.keyword;
  }
  return std::string(name);
}

static std::string_view name_for(std::string_view keyword) {
  for (const Option& option : all_options()) {
    if (option.keyword == keyword) return option.name;
  }
  return keyword;
}

std::string spell_as_flag(std::string_view keyword, std::string_view value) {
  return concat("--", name_for(keyword), value.empty() ? "" : " ", value);
}

std::string spell_for_query(std::string_view keyword, std::string_view value) {
  return concat(name_for(keyword), value.empty() ? "" : "=", value);
}

}  // namespace brlabel
