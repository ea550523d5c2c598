#include <utility>
#include "core/catalog/medium_names.hpp"
#include "core/document/limits.hpp"
#include "core/image/label_png.hpp"
#include "core/printing/encoded_pages.hpp"
#include "core/printing/raster_copies.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/raster.hpp"
#include "server/common/limits.hpp"
#include "server/worker/worker.hpp"

namespace brlabel::server {
namespace {

void answer(Message::Kind kind, ByteView content = {}) { send_message(worker_socket, kind, content); }

void warn_server(std::string_view sentence) { answer(Message::Kind::warning, bytes_of(sentence)); }

Message await_server() {
  std::optional<Message> message = receive_message(worker_socket);
  if (!message) throw Error("Only brlabel-server itself starts a worker.");
  return std::move(*message);
}

std::optional<Status> ask_server(const std::optional<RollNeed>& need) {
  answer(Message::Kind::question, plain_bytes(need));
  return await_server().as<std::optional<Status>>();
}

WorkerTask receive_task() {
  const Json order = Json::parse(await_server().content);
  return {.goal = order.at("goal").get<WorkerTask::Goal>(),
          .model = &model_named(order.at("model").get<std::string>()),
          .document = order.at("document").get<std::string>(),
          .ticket = Ticket::from(order.at("ticket")),
          .label = order.at("label").get<int>()};
}

// Reads it to its end, so that a raster that is cut short prints none of its pages.
int count_raster_pages(ByteView file, const Model& model) {
  RasterReader reader(reader_of(file), model);
  int pages = 0;
  for (; const std::optional<RasterHeader> header = reader.next_header(); ++pages) {
    if (pages == most_pages) throw Error("The raster has more than ", most_pages, " pages; split it.");
    reader.read_page(*header, Colours::black);
  }
  return pages;
}

void list_fields(ByteView file) {
  Json fields = Json::array();
  for (const LayoutField& field : layout_fields(file)) {
    fields.push_back(
        {{"name", field.name}, {"column", field.column}, {"kind", field.kind}, {"value", field.value}});
  }
  answer(Message::Kind::facts, bytes_of(json_text({{"fields", fields}})));
}

// Only a job that is being printed can wait to learn its roll.
void assume_roll(const Model& model, PrintSettings& settings) {
  const std::optional<Status> status = ask_server(std::nullopt);
  if (settings.roll || (status && status->roll)) return;
  const Medium assumed = default_tape(model);
  settings.roll = assumed.name;
  if (equal_ignoring_case(settings.page_size, "Auto")) {
    warn_server(concat("The printer has not said which roll it has, so ", describe(assumed), " is assumed."));
  }
}

void draw_label(PrintJob& job, const WorkerTask& task, int label_count) {
  std::optional<LabelCopies> next;
  for (int number = 1; number <= task.label; ++number) {
    next = job.next_label();
    if (!next) throw Error("The job has no label ", task.label, "; it makes ", number - 1, ".");
  }
  const Finishing& options = job.settings().finishing;
  const Label label = padded(job.model(), options, next->label);
  const Dots feed = feed_lines(job.model(), options, next->label);
  answer(Message::Kind::picture,
         task.goal == WorkerTask::Goal::picture ? label_png(label, feed) : outlined_label_png(label, feed));
  const Medium& medium = label.medium;
  const Json facts{{"label", task.label},
                   {"labels", std::max(label_count, task.label)},
                   {"roll", describe(medium)},
                   {"shape", kind_name(medium)},
                   {"width_mm", medium.width.to_tenths().value},
                   {"length_mm", label.cut_length(feed).to_tenths().value}};
  answer(Message::Kind::facts, bytes_of(json_text(facts)));
}

void make_labels(const WorkerTask& task, Bytes file) {
  using enum WorkerTask::Goal;
  const Model& model = *task.model;
  PrintSettings settings;
  try {
    settings = read_ticket(model, task.ticket, {warn_server});
  } catch (const Error& error) {
    throw OptionError(error.what());
  }
  PageOrder& order = settings.order;
  if (task.goal != print) assume_roll(model, settings);
  if (task.goal != print && task.goal != check) order.copies = 1;
  const int raster_pages = looks_like_raster(file) ? count_raster_pages(file, model) : 0;
  if (task.ticket.laid_out && order.copies > 1 && holds_its_copies(file, order.copies, model)) {
    warn_server(concat("The pages are already ", std::exchange(order.copies, 1),
                       " copies, so they are printed once."));
  }
  const bool is_text = settings.text.has_words();
  if (is_text) settings.text.picture = std::exchange(file, {});
  PrintJob job({model, settings, ask_server, {warn_server}});
  is_text ? job.add_text_labels() : job.add_file(std::move(file));
  const int label_count = std::max(job.label_count(), raster_pages * order.copies);
  answer(Message::Kind::label_count, plain_bytes(label_count));
  if (task.goal == print) {
    EncodedPages encoded(job);
    while (const std::optional<Piece> piece = encoded.next()) {
      if (piece->kind == Piece::Kind::page) answer(Message::Kind::page, plain_bytes(piece->page));
      answer(Message::Kind::opening, piece->opening);
      answer(Message::Kind::body, piece->body);
    }
  } else if (task.goal == check) {
    job.next_label();
  } else {
    draw_label(job, task, label_count);
  }
}

}  // namespace

int run_worker() {
  enforce_limits(last_words_prefix);
  try {
    const WorkerTask task = receive_task();
    Bytes file = read_file(task.document, largest_upload);
    task.goal == WorkerTask::Goal::list_fields ? list_fields(file) : make_labels(task, std::move(file));
    answer(Message::Kind::done);
  } catch (const OptionError& error) {
    answer(Message::Kind::bad_option, bytes_of(error.what()));
  } catch (const std::exception& error) {
    answer(Message::Kind::failure, bytes_of(sentence_for(error)));
  }
  return 0;
}

}  // namespace brlabel::server
