#pragma once

#include <mutex>

#include "emulator/virtual_printer.hpp"

namespace brlabel::test {

// A model with a roll in it; "" for none.
PrinterSetup printer_with(std::string_view model, std::string_view roll);

// A virtual printer and all that came out of it, for use from several threads.
class Bench {
 public:
  explicit Bench(PrinterSetup setup);

  template <typename Action>
  auto with_printer(const Action& action) {
    const std::lock_guard lock(mutex_);
    return action(printer_);
  }

  std::vector<DecodedPage> labels() {
    return with_printer([&](auto&) { return labels_; });
  }
  std::vector<TemplatePrint> prints() {
    return with_printer([&](auto&) { return prints_; });
  }
  std::vector<std::string> events() {
    return with_printer([&](auto&) { return events_; });
  }
  // Of numbered labels.
  std::vector<int> numbers();

 private:
  PrinterSetup recording(PrinterSetup setup);

  std::recursive_mutex mutex_;
  std::vector<DecodedPage> labels_;
  std::vector<TemplatePrint> prints_;
  std::vector<std::string> events_;
  VirtualPrinter printer_;
};

}  // namespace brlabel::test
