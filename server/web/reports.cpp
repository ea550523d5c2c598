#include "server/web/reports.hpp"

#include "core/base/module.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/device/roll_json.hpp"

namespace brlabel::server {

Json status_report(PrintQueue& queue, const PrinterRegistry& registry) {
  constexpr std::size_t ended_jobs_shown = 10;
  const auto [status, problem] = queue.fresh_state();
  auto obstacle = queue.hindrance();
  if (problem && !obstacle) obstacle = {std::string(problem->reason()), problem->sentence};
  return {
      {"printer", queue.name()},
      {"model", queue.model().name},
      {"ready", !obstacle},
      {"roll", status ? roll_json(queue.model(), *status) : Json()},
      {"problem", obstacle ? Json{{"reason", obstacle->first}, {"message", obstacle->second}} : Json()},
      {"errors", status ? fault_names(status->faults) : std::vector<std::string>()},
      {"jobs", mapped(queue.store().list(ended_jobs_shown), public_json)},
      {"printers", mapped(registry.printers(), [](IppPrinter* printer) { return printer->queue().name(); })}};
}

Json options_report(const Model& model) {
  Json rolls = Json::array();
  for (const Medium& medium : media_for(model)) {
    rolls.push_back({{"value", medium.name}, {"label", describe_with_product(medium)}});
  }
  Json options = Json::array();
  Options all = print_options(&model);
  for (const Option& option : page_options()) {
    if (!option.label.empty()) all.push_back(option);
  }
  for (const Option& option : all) {
    Json choices = Json::array();
    for (const Choice& choice : option.choices) {
      choices.push_back({{"value", choice.value}, {"label", choice.label}});
    }
    options.push_back({{"name", option.name},
                       {"label", option.label},
                       {"accepts", option.accepted_values()},
                       {"choices", choices}});
  }
  return {{"media", rolls},
          {"options", options},
          {"barcodes", has_module("text_labels") ? barcode_kind_names() : std::vector<std::string>()}};
}

}  // namespace brlabel::server
