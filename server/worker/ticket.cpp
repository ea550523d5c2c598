#include "server/worker/ticket.hpp"

#include "core/base/error.hpp"
#include "server/worker/merge_options.hpp"

namespace brlabel::server {
namespace {

OptionValues with_keywords(const OptionValues& options) {
  OptionValues renamed;
  for (const auto& [name, value] : options) renamed[keyword_for(name)] = value;
  return renamed;
}

}  // namespace

Json Ticket::json() const {
  return {{"options", options},       {"laid_out", laid_out},
          {"typed", typed},           {"in_page_words", in_page_words},
          {"table_size", table_size}, {"first_label", first_label}};
}

Ticket Ticket::from(const Json& json) {
  return {json.at("options"),
          json.at("laid_out"),
          json.at("typed"),
          json.value("in_page_words", false),
          json.value("table_size", std::size_t{0}),
          json.value("first_label", 1)};
}

std::set<std::string> standard_option_names(const Model& model) {
  // With nothing given, the reader asks for every name that it knows.
  std::set<std::string> names{"copies"};
  const auto note_name = [&](std::string_view name) -> std::optional<std::string> {
    names.emplace(name);
    return std::nullopt;
  };
  read_job_options(model, {.given = note_name});
  return names;
}

bool may_repeat(std::string_view name) {
  static const Options options = text_options();
  return any_of(options, [&](const Option& option) { return option.repeats && option.keyword == name; });
}

std::string_view without_repeat_number(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find('.'));
  return stem != name && may_repeat(stem) && parse_integer(name.substr(stem.size() + 1)) ? stem : name;
}

std::vector<std::string> values_of(const Option& option, const OptionValues& options) {
  std::multimap<int, std::string> in_order;
  for (const auto& [name, value] : options) {
    if (without_repeat_number(name) != option.keyword) continue;
    in_order.emplace(parse_integer(name.substr(name.rfind('.') + 1)).value_or(1), value);
  }
  return mapped(in_order, [](const auto& entry) { return entry.second; });
}

bool is_job_option(std::string_view name) {
  static const std::set<std::string> keywords = [] {
    std::set<std::string> all = standard_option_names(all_models().front());
    for (const Options& more : {print_options(nullptr), text_options()}) {
      for (const Option& option : more) all.insert(option.keyword);
    }
    return all;
  }();
  return keywords.contains(keyword_for(without_repeat_number(name))) || is_merge_option(name);
}

OptionValues merged_options(const OptionValues& first, const OptionValues& second) {
  OptionValues merged = with_keywords(first);
  merged.merge(with_keywords(second));
  return merged;
}

PrintSettings read_ticket(const Model& model, const Ticket& ticket, const Messages& messages) {
  const bool has_table = ticket.table_size > 0;
  OptionValues options = with_keywords(ticket.options);
  const std::optional<MergeData> merge = take_merge_data(options, has_table);
  const auto find = [&](std::string_view name) {
    const auto given = options.find(name);
    return given == options.end() ? std::nullopt : std::optional(given->second);
  };
  PrintSettings settings = read_job_options(
      model, {.given = find, .laid_out = ticket.laid_out, .typed = ticket.typed, .messages = messages});
  apply_options(settings, {copies_option()}, find);
  for (const Option& option : text_options()) {
    for (const std::string& value : values_of(option, options)) apply_option(settings, option, value);
  }
  std::set<std::string> known = standard_option_names(model);
  if (settings.text.has_words()) {
    for (const Option& option : text_options()) known.insert(option.keyword);
  }
  for (const auto& [name, value] : options) {
    if (known.contains(std::string(without_repeat_number(name)))) continue;
    throw Error("There is no option \"", one_line(name, 100),
                "\" for this kind of job; \"man brlabel-server\" lists them.");
  }
  if (merge) settings.merge = std::make_shared<MergeData>(*merge);
  return settings;
}

}  // namespace brlabel::server
