#include "tests/support/bench.hpp"

#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"

namespace brlabel::test {

PrinterSetup printer_with(std::string_view model, std::string_view roll) {
  PrinterSetup setup{.model = &model_named(model)};
  if (!roll.empty()) setup.roll = medium_named(*setup.model, roll);
  return setup;
}

Bench::Bench(PrinterSetup setup) : printer_(recording(std::move(setup))) {}

PrinterSetup Bench::recording(PrinterSetup setup) {
  setup.on_label = [this](const DecodedPage& page) { labels_.push_back(page); };
  setup.on_template = [this](const TemplatePrint& print) { prints_.push_back(print); };
  setup.on_event = [this](const std::string& event) { events_.push_back(event); };
  return setup;
}

std::vector<int> Bench::numbers() {
  const std::lock_guard lock(mutex_);
  std::vector<int> numbers;
  numbers.reserve(labels_.size());
  for (const DecodedPage& page : labels_) numbers.push_back(number_on(page.label));
  return numbers;
}

}  // namespace brlabel::test
