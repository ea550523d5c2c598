#include "filter/cups_job.hpp"

#include <cups/ppd.h>
#include <unistd.h>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"
#include "core/device/scheduler_log.hpp"
#include "core/formats/raster_header.hpp"
#include "core/printing/encoded_job.hpp"
#include "filter/printer_query.hpp"

// Classic drivers need the PPD API, which CUPS marks as deprecated.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace brlabel {
namespace {

std::vector<std::pair<std::string, std::string>> parse_job_options(const char* text) {
  cups_option_t* parsed = nullptr;
  const int count = cupsParseOptions(text, 0, &parsed);
  std::vector<std::pair<std::string, std::string>> options;
  for (const cups_option_t& option : std::span(parsed, count)) {
    options.emplace_back(option.name, option.value);
  }
  cupsFreeOptions(count, parsed);
  return options;
}

std::optional<std::string> ppd_default(ppd_file_t* ppd, const std::string& keyword) {
  const ppd_option_t* option = ppdFindOption(ppd, keyword.c_str());
  if (option == nullptr || option->defchoice[0] == '\0') return std::nullopt;
  return option->defchoice;
}

}  // namespace

CupsJob::CupsJob(int argc, char** argv)
    : options_(parse_job_options(argv[5])),
      copies_(parse_integer(argv[4]).value_or(0)),
      input_path_(argc == 7 ? argv[6] : "-") {
  if (copies_ < 1 || copies_ > most_copies) {
    throw Error("The number of copies must be 1 to ", most_copies, ".");
  }
  const char* path = std::getenv("PPD");
  const std::unique_ptr<ppd_file_t, void (*)(ppd_file_t*)> ppd(path == nullptr ? nullptr : ppdOpenFile(path),
                                                               ppdClose);
  const ppd_attr_t* name = ppd ? ppdFindAttr(ppd.get(), "brlabelModel", nullptr) : nullptr;
  if (name == nullptr || name->value == nullptr) {
    throw Error(
        "The queue's PPD is missing or is not brlabel's; make the queue again with \"brlabel setup\".");
  }
  model_ = &model_named(name->value);

  settings_.page_size =
      page_size_option().value_or(ppd_default(ppd.get(), "PageSize").value_or(settings_.page_size));
  for (const Option& known : print_options(model_)) {
    std::optional<std::string> value = option(known.keyword);
    // cupsd translates the other IPP attributes into PPD options, but not this one.
    if (!value && known.keyword == "Resolution") value = option("printer-resolution");
    if (!value) value = ppd_default(ppd.get(), known.keyword);
    if (value) apply_option(settings_, *model_, known, known.keyword, *value);
  }
}

std::optional<std::string> CupsJob::option(std::string_view name) const {
  for (const auto& [key, value] : options_) {
    if (equal_ignoring_case(key, name)) return value;
  }
  return std::nullopt;
}

std::optional<std::string> CupsJob::page_size_option() const {
  std::optional<std::string> page_size = option("PageSize");
  if (!page_size) page_size = option("PageRegion");
  const std::optional<std::string> media = option("media");
  if (!media) return page_size;
  // "media" may list a tray or a type after the size.
  std::string media_size = split(*media, ',').front();
  if (!page_size) return media_size;
  // cupsd adds the PageSize nearest to "media": in whole points, and for a length of tape maybe a die-cut
  // label.
  const std::optional<StatedSize> exact = parse_stated_size(media_size);
  std::optional<StatedSize> added = parse_stated_size(*page_size);
  if (const auto medium = find_medium(*model_, *page_size)) added = {medium->width, medium->length};
  return exact && added && same_size(exact->width, exact->length, added->width, added->length, 2_mm)
             ? media_size
             : page_size;
}

void print_labels(CupsJob& cups, const PageOrder& order, const std::function<void(PrintJob&)>& add_input) {
  const auto ask = [&](const std::optional<RollNeed>& need) { return wait_for_printer(cups.model(), need); };
  PrintJob job({cups.model(), cups.settings(), order, ask, {scheduler::warning}});
  add_input(job);
  EncodedJob encoded(job);
  for (int number = 1; const std::optional<Bytes> page = encoded.next_page(); ++number) {
    write_all(STDOUT_FILENO, *page, "the printer");
    if (!under_own_backend()) scheduler::count_label(number);
  }
}

int run_filter(int argc, char** argv, void (*work)(CupsJob&)) {
  watch_for_interrupts();
  try {
    if (argc != 6 && argc != 7) {
      throw Error("This is a CUPS filter; call it with: job user title copies options [file].");
    }
    CupsJob cups(argc, argv);
    work(cups);
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    if (interrupted()) return EXIT_SUCCESS;
    scheduler::error(sentence_for(error));
    return EXIT_FAILURE;
  }
}

}  // namespace brlabel
