#include "server/worker/ticket.hpp"

#include "core/base/error.hpp"

namespace brlabel::server {
namespace {

constexpr std::string_view field_prefix = "field.";

OptionValues with_keywords(const OptionValues& options) {
  OptionValues renamed;
  for (const auto& [name, value] : options) renamed[keyword_for(name)] = value;
  return renamed;
}

}  // namespace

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

OptionValues merged_options(const OptionValues& first, const OptionValues& second) {
  OptionValues merged = with_keywords(first);
  merged.merge(with_keywords(second));
  return merged;
}

PrintSettings read_ticket(const Model& model, const Ticket& ticket, const Messages& messages) {
  const OptionValues options = with_keywords(ticket.options);
  const auto find = [&](std::string_view name) {
    const auto given = options.find(name);
    return given == options.end() ? std::nullopt : std::optional(given->second);
  };
  PrintSettings settings = read_job_options(
      model, {.given = find, .laid_out = ticket.laid_out, .typed = ticket.typed, .messages = messages});
  apply_options(settings, {copies_option()}, find);
  apply_options(settings, text_options(), find);
  std::set<std::string> known = standard_option_names(model);
  if (settings.text.has_words()) {
    for (const Option& option : text_options()) known.insert(option.keyword);
  }
  MergeData merge;
  for (const auto& [name, value] : options) {
    if (name.starts_with(field_prefix) && !settings.text.has_words()) {
      merge.fields.push_back({name.substr(field_prefix.size()), value});
    } else if (!known.contains(name)) {
      throw Error("There is no option \"", one_line(name, 100),
                  "\" for this kind of job; \"man brlabel-server\" lists them.");
    }
  }
  if (!merge.fields.empty()) settings.merge = std::make_shared<MergeData>(merge);
  return settings;
}

}  // namespace brlabel::server
