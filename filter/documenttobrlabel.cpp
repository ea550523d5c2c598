#include "core/document/limits.hpp"
#include "filter/filter_request.hpp"

// Prints PDF, images and plain text without the stock filters, which fix size and rotation before a driver
// sees the page.
namespace brlabel {
namespace {

void print_document_job(FilterRequest& cups) {
  enforce_limits("ERROR: ");
  print_labels(cups, {.copies = cups.copies(), .laid_out = false},
               [&](PrintJob& job) { job.add_file(read_file(cups.input_path(), largest_document)); });
}

}  // namespace
}  // namespace brlabel

int main(int argc, char** argv) { return brlabel::run_filter(argc, argv, brlabel::print_document_job); }
