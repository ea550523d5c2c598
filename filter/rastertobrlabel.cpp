#include <cstdlib>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/base/text.hpp"
#include "core/delivery/scheduler_log.hpp"
#include "core/document/limits.hpp"
#include "core/printing/raster_copies.hpp"
#include "filter/filter_request.hpp"

namespace brlabel {
namespace {

// Earlier filters put the copies into the header, or repeat the pages. A job that was submitted as raster met
// none.
bool submitted_as_raster() {
  const char* variable = std::getenv("CONTENT_TYPE");
  const std::string_view type = variable == nullptr ? "" : variable;
  return type == "image/pwg-raster" || type == "image/urf";
}

void print_copies_of_raster(FilterRequest& cups) {
  const Bytes file = read_file(cups.input_path(), largest_document);
  const bool held = holds_its_copies(file, cups.copies(), cups.model());
  if (held) {
    scheduler::warning(concat("The pages are already ", cups.copies(), " copies, so each prints once."));
  }
  print_labels(cups, {.copies = held ? 1 : cups.copies()},
               [&](PrintJob& job) { job.add_raster(reader_of(file)); });
}

void print_raster_job(FilterRequest& cups) {
  if (submitted_as_raster() && cups.copies() > 1) return print_copies_of_raster(cups);
  const Descriptor input = open_for_reading(cups.input_path());
  const ReadBytes read = [&](std::span<std::uint8_t> buffer) {
    return read_some(input.get(), buffer, "the raster");
  };
  print_labels(cups, {}, [&](PrintJob& job) { job.add_raster(read); });
}

}  // namespace
}  // namespace brlabel

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // glibc may give a page's memory back to the system after each label, which makes a batch several times
  // slower.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
  return brlabel::run_filter(argc, argv, brlabel::print_raster_job);
}
