#include "core/formats/limits.hpp"
#include "core/printing/document_job.hpp"
#include "filter/cups_job.hpp"

// Prints PDF, images and plain text without the stock filters, which fix size and rotation before a driver
// sees the page.
namespace brlabel {
namespace {

void print_document_job(const FilterContext& job) {
  enforce_limits("ERROR: ");
  PageOrder order = read_standard_options([&](std::string_view name) { return job.cups.option(name); },
                                          job.cups.settings().appearance);
  order.copies = job.cups.copies();
  Bytes file = read_file(job.cups.input_path(), largest_document);
  DocumentJob(std::move(file), job.cups.model(), job.rolls.for_document(), order, job.labels).print();
  job.labels.finish();
}

}  // namespace
}  // namespace brlabel

int main(int argc, char** argv) { return brlabel::run_filter(argc, argv, brlabel::print_document_job); }
