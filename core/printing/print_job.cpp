#include "core/printing/print_job.hpp"

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/base/module.hpp"
#include "core/image/self_test.hpp"
#include "core/printing/document_source.hpp"
#include "core/printing/raster_source.hpp"
#include "core/readers/open_document.hpp"

namespace brlabel {

PrintJob::PrintJob(PrintRequest request)
    : request_(std::move(request)),
      rolls_(request_.model, request_.settings, request_.ask_printer, request_.messages),
      labels_(
          request_.settings,
          [this](Label label, int copies) {
            made_.push_back({std::move(label), copies});
          },
          request_.messages) {}

void PrintJob::add_file(Bytes file, const std::string& name) {
  if (looks_like_raster(file)) {
    const auto kept = std::make_shared<const Bytes>(std::move(file));
    add_raster([kept, read = reader_of(*kept)](std::span<std::uint8_t> buffer) { return read(buffer); });
  } else {
    load_reader_ahead(file);
    add_document([&](const ReadContext& context) { return open_document(std::move(file), context); }, name);
  }
}

void PrintJob::add_text_labels() {
  add_document([&](const ReadContext& context) {
    return load_module<MakeTextLabels>("text_labels")(settings().text, context);
  });
}

void PrintJob::add_document(const MakeDocument& make, const std::string& name) {
  Target target = rolls_.for_document();
  Dots shortest_tape = 0;
  if (target.medium.is_tape()) {
    shortest_tape = least_lines(model(), settings().finishing, {target.medium});
    // A wider feed margin leaves less of the longest label to print on.
    target.print_area.longest =
        longest_cut(model(), target.medium) - 2 * feed_lines(model(), settings().finishing, {target.medium});
  }
  try {
    std::unique_ptr<Document> document = make({.print_area = target.print_area,
                                               .colours = labels_.colours(target),
                                               .medium = target.medium,
                                               .shortest_tape = shortest_tape,
                                               .encoding = settings().encoding,
                                               .merge = settings().merge,
                                               .messages = request_.messages,
                                               .place = place});
    sources_.push_back(
        std::make_unique<DocumentSource>(std::move(document), target, settings().order, labels_));
  } catch (const Error& error) {
    if (name.empty()) throw;
    throw error.within(name);
  }
}

void PrintJob::add_raster(ReadBytes read) {
  sources_.push_back(
      std::make_unique<RasterSource>(std::move(read), model(), rolls_, labels_, settings().order.copies));
}

void PrintJob::add_self_test() { made_.push_back({self_test_label(rolls_.for_document().medium)}); }

int PrintJob::label_count() const {
  int count = 0;
  for (const std::unique_ptr<LabelSource>& source : sources_) {
    if (source->label_count() == 0) return 0;
    count += source->label_count();
  }
  return count;
}

std::optional<LabelCopies> PrintJob::next_label() {
  while (made_.empty() && !sources_.empty() && !interrupted()) {
    if (sources_.front()->print_next()) continue;
    sources_.pop_front();
    if (sources_.empty()) labels_.finish();
  }
  if (made_.empty() || interrupted()) return std::nullopt;
  LabelCopies next = std::move(made_.front());
  made_.pop_front();
  return next;
}

}  // namespace brlabel
