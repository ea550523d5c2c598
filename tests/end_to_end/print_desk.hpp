#pragma once

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "ppd/ppd_text.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/network_rig.hpp"

namespace brlabel::test {

// A queue of a real cupsd that leads through our backend to a virtual printer.
class PrintDesk {
 public:
  PrintDesk(const char* model, const char* roll, bool stock_filters = false)
      : PrintDesk(model, roll, ppd_text(model_named(model), {.raster_only = stock_filters})) {}

  PrintDesk(const char* model, const char* roll, const std::string& ppd)
      : printer(printer_with(model, roll)) {
    cupsd.add_queue("labels", printer.uri(), files.write("queue.ppd", ppd));
  }

  // The labels that this job gave.
  std::vector<DecodedPage> print(ByteView file, std::vector<std::string> arguments = {}) {
    const std::ptrdiff_t before = std::ssize(printer.labels());
    arguments.push_back(files.write("document", file));
    if (!cupsd.wait_for(cupsd.submit("labels", arguments))) {
      constexpr std::size_t telling_bytes = 1500;
      std::vector<std::string> lines = split(cupsd.error_log(), '\n');
      std::erase_if(lines, [](const std::string& line) { return !has_text(line, "[Job "); });
      const std::string log = join(lines, "\n");
      throw Error("the job is stuck: ", cupsd.lpstat({"-l", "-o"}),
                  log.substr(log.size() - std::min(log.size(), telling_bytes)));
    }
    const std::vector<DecodedPage> all = printer.labels();
    return {all.begin() + before, all.end()};
  }

  // Waits for a job to say this, and cancels it.
  bool holds_job_saying(ByteView file, std::vector<std::string> arguments, const std::string& words) {
    arguments.push_back(files.write("document", file));
    const std::string job = cupsd.submit("labels", arguments);
    const bool said = eventually([&] { return cupsd.lpstat({"-l", "-o"}).find(words) != std::string::npos; });
    run_ok({"cancel", job}, cupsd.client());
    return cupsd.wait_for(job) && said;
  }

  void load(const std::string& roll) {
    printer.with_printer([&](VirtualPrinter& device) { device.load(medium_named(device.model(), roll)); });
  }

  NetworkRig printer;
  TempDir files;
  Cupsd cupsd;
};

}  // namespace brlabel::test
