#include "filter/filter_request.hpp"

#include <cups/ppd.h>
#include <unistd.h>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/delivery/scheduler_log.hpp"
#include "core/printing/encoded_pages.hpp"
#include "core/readers/raster_header.hpp"
#include "filter/printer_query.hpp"

// Classic drivers need the PPD API, which CUPS marks as deprecated.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace brlabel {

FilterRequest::FilterRequest(int argc, char** argv)
    : options_(lp_options(argv[5])),
      copies_(parse_integer(argv[4]).value_or(0)),
      input_path_(argc == 7 ? argv[6] : "-") {
  if (copies_ < 1 || copies_ > most_copies) {
    throw Error("The number of copies must be 1 to ", most_copies, ".");
  }
  const char* path = std::getenv("PPD");
  const std::shared_ptr<ppd_file_t> ppd(path == nullptr ? nullptr : ppdOpenFile(path), ppdClose);
  const ppd_attr_t* name = ppd ? ppdFindAttr(ppd.get(), "brlabelModel", nullptr) : nullptr;
  if (name == nullptr || name->value == nullptr) {
    throw Error(
        "The queue's PPD is missing or is not brlabel's; make the queue again with \"brlabel setup\".");
  }
  model_ = &model_named(name->value);
  defaults_ = [ppd](std::string_view keyword) -> std::optional<std::string> {
    const ppd_option_t* const option = ppdFindOption(ppd.get(), std::string(keyword).c_str());
    if (option == nullptr || option->defchoice[0] == '\0') return std::nullopt;
    return option->defchoice;
  };
}

PrintSettings FilterRequest::settings(bool laid_out) const {
  return read_job_options(
      *model_,
      {.given = options_, .defaults = defaults_, .laid_out = laid_out, .messages = {scheduler::warning}});
}

void print_labels(const FilterRequest& cups, const CupsInput& input,
                  const std::function<void(PrintJob&)>& add_input) {
  PrintSettings settings = cups.settings(input.laid_out);
  settings.order.copies = input.copies;
  const auto ask = [&](const std::optional<RollNeed>& need) { return wait_for_printer(cups.model(), need); };
  PrintJob job({cups.model(), settings, ask, {scheduler::warning}});
  add_input(job);
  EncodedPages encoded(job);
  for (int pages = 0; const std::optional<Piece> piece = encoded.next();) {
    write_all(STDOUT_FILENO, piece->bytes(), "the printer");
    if (piece->kind == Piece::Kind::page && !under_own_backend()) scheduler::count_label(++pages);
  }
}

int run_filter(int argc, char** argv, void (*work)(FilterRequest&)) {
  watch_for_interrupts();
  try {
    if (argc != 6 && argc != 7) {
      throw Error("This is a CUPS filter; call it with: job user title copies options [file].");
    }
    FilterRequest cups(argc, argv);
    work(cups);
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    if (interrupted()) return EXIT_SUCCESS;
    scheduler::error(sentence_for(error));
    return EXIT_FAILURE;
  }
}

}  // namespace brlabel
