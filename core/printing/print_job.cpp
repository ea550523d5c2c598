#include "core/printing/print_job.hpp"

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/base/module.hpp"
#include "core/image/self_test.hpp"
#include "core/printing/document_source.hpp"
#include "core/printing/raster_source.hpp"
#include "core/printing/reopened_source.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/open_document.hpp"

namespace brlabel {
namespace {

template <typename Work>
auto naming_errors(const std::string& name, const Work& work) try {
  return work();
} catch (const Error& error) {
  if (name.empty()) throw;
  throw error.within(name);
}

}  // namespace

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
  } else if (!sources_.empty()) {
    const auto kept = std::make_shared<const Bytes>(file);
    add_waiting_file(
        std::move(file), [kept] { return *kept; }, name);
  } else {
    load_reader_ahead(file);
    // The choice stands for the rest of the job.
    rolls_.for_document([&] {
      return layout_roll(file, settings().merge ? settings().merge->layout_sheet : std::nullopt, model());
    });
    add_document([&](const ReadContext& context) { return open_document(std::move(file), context); }, name);
  }
}

void PrintJob::add_file_from(const std::function<Bytes()>& read, const std::string& name) {
  Bytes file = read();
  if (sources_.empty()) return add_file(std::move(file), name);
  const auto hash = [](const Bytes& bytes) { return std::hash<std::string_view>()(text_of(bytes)); };
  const auto read_again = [read, hash, checked = hash(file)] {
    Bytes again = read();
    if (hash(again) != checked) {
      throw Error("The file has changed since the job began; print it and the files after it again.");
    }
    return again;
  };
  if (!looks_like_raster(file)) return add_waiting_file(std::move(file), read_again, name);
  add_raster([read_again, kept = std::make_shared<Bytes>(),
              next = ReadBytes()](std::span<std::uint8_t> buffer) mutable {
    if (!next) next = reader_of(*kept = read_again());
    return next(buffer);
  });
}

void PrintJob::add_waiting_file(Bytes file, const std::function<Bytes()>& read_again,
                                const std::string& name) {
  add_document([&](const ReadContext& context) { return open_document(std::move(file), context); }, name,
               [read_again](const ReadContext& context) { return open_document(read_again(), context); });
}

void PrintJob::add_text_labels() {
  add_document([&](const ReadContext& context) {
    return load_module<MakeTextLabels>("text_labels")(settings().text, context);
  });
}

void PrintJob::add_document(const MakeDocument& make, const std::string& name,
                            const MakeDocument& make_again) {
  Target target = rolls_.for_document();
  Dots shortest_tape = 0;
  if (target.medium.is_tape()) {
    shortest_tape = least_lines(model(), settings().finishing, {target.medium});
    // A wider feed margin leaves less of the longest label to print on.
    target.print_area.longest =
        longest_cut(model(), target.medium) - 2 * feed_lines(model(), settings().finishing, {target.medium});
  }
  ReadContext context{
      .print_area = target.print_area,
      .colours = labels_.colours(target),
      .medium = target.medium,
      .shortest_tape = shortest_tape,
      .encoding = settings().encoding,
      .merge = settings().merge,
      .messages = request_.messages,
      .place = place,
      .will_be_turned = swaps_sides(settings().appearance.overrides.turn.value_or(Turn::none))};
  std::unique_ptr<DocumentSource> source = naming_errors(name, [&] {
    return std::make_unique<DocumentSource>(
        make(context), target, settings().order, labels_,
        make_again ? DocumentSource::Start::later : DocumentSource::Start::at_once);
  });
  if (watch_) source->show_pages(watch_);
  if (!make_again) return sources_.push_back(std::move(source));
  // What the reader had to say has been said.
  context.messages = {};
  sources_.push_back(std::make_unique<ReopenedSource>(
      std::move(source), [=] { return naming_errors(name, [&] { return make_again(context); }); }));
}

void PrintJob::add_raster(ReadBytes read) {
  sources_.push_back(std::make_unique<RasterSource>(std::move(read), model(), rolls_, labels_,
                                                    settings().order.copies, watch_));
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
