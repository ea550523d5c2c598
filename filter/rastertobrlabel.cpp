#include <cstdlib>

#include "filter/cups_job.hpp"

namespace brlabel {
namespace {

// Earlier filters put the copies into the header, or repeat the pages. A job that was submitted as raster met
// none.
bool submitted_as_raster() {
  const char* variable = std::getenv("CONTENT_TYPE");
  const std::string_view type = variable == nullptr ? "" : variable;
  return type == "image/pwg-raster" || type == "image/urf";
}

void print_raster_job(CupsJob& cups) {
  const Descriptor input = open_for_reading(cups.input_path());
  const ReadBytes read = [&](std::span<std::uint8_t> buffer) {
    return read_some(input.get(), buffer, "the raster");
  };
  print_labels(cups, {.copies = submitted_as_raster() ? cups.copies() : 1},
               [&](PrintJob& job) { job.add_raster(read); });
}

}  // namespace
}  // namespace brlabel

int main(int argc, char** argv) { return brlabel::run_filter(argc, argv, brlabel::print_raster_job); }
