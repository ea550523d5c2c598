#include <cups/raster.h>
#include <sys/resource.h>
#ifdef BRLABEL_FONTCONFIG
#include <fontconfig/fontconfig.h>
#endif

#include <csignal>
#include <utility>

#include "core/catalog/medium_names.hpp"
#include "core/document/limits.hpp"
#include "core/printing/encoded_pages.hpp"
#include "core/printing/raster_copies.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/raster.hpp"
#include "server/common/limits.hpp"
#include "server/worker/assignment.hpp"
#include "server/worker/merge_options.hpp"
#include "server/worker/spellers.hpp"

namespace brlabel::server {
namespace {

WorkerTask task_in(const Message& message) {
  const Json order = Json::parse(message.content);
  return {.goal = order.at("goal").get<WorkerTask::Goal>(),
          .model = &model_named(order.at("model").get<std::string>()),
          .document = order.at("document").get<std::string>(),
          .ticket = Ticket::from(order.at("ticket")),
          .number = order.at("number").get<int>(),
          .counts = order.at("counts").get<bool>()};
}

// What a PWG or Apple raster says that it holds. A client that does not know gives 0 or an absurd number.
int promised_pages(ByteView file) {
  ReadBytes source = reader_of(file);
  const auto read = [](void* from, unsigned char* bytes, std::size_t size) {
    return static_cast<ssize_t>((*static_cast<ReadBytes*>(from))({bytes, size}));
  };
  const std::unique_ptr<cups_raster_t, void (*)(cups_raster_t*)> raster(
      cupsRasterOpenIO(read, &source, CUPS_RASTER_READ), cupsRasterClose);
  cups_page_header2_t header{};
  if (!raster || cupsRasterReadHeader2(raster.get(), &header) == 0) return 0;
  const unsigned count = header.cupsInteger[CUPS_RASTER_PWG_TotalPageCount];
  return count <= most_pages ? static_cast<int>(count) : 0;
}

// Reads it to its end, so that a raster that is cut short prints none of its pages.
int count_raster_pages(const Assignment& assignment) {
  RasterReader reader(reader_of(assignment.file), *assignment.task.model);
  int pages = 0;
  for (; const std::optional<RasterHeader> header = reader.next_header(); ++pages) {
    if (pages == most_pages) throw Error("The raster has more than ", most_pages, " pages; split it.");
    reader.read_page(*header, Colours::black);
  }
  if (assignment.task.ticket.laid_out && pages < promised_pages(assignment.file)) {
    throw Error("The raster is cut short, so none of it was printed; print the document again.");
  }
  return pages;
}

void list_fields(const Assignment& assignment) {
  const OptionValues& options = assignment.task.ticket.options;
  Json facts{{"fields", Json::array()}};
  const auto add = [&](const std::string& name, const std::string& column, std::string_view kind,
                       const std::string& value) {
    facts["fields"].push_back({{"name", name}, {"column", column}, {"kind", kind}, {"value", value}});
  };
  if (makes_text_label(options)) {
    for (const std::string& name : fields_in_text(options)) add(name, name, "text", "");
  } else if (!assignment.file.empty() || assignment.table_file.empty()) {
    for (const LayoutField& field : layout_fields(assignment.file)) {
      add(field.name, field.column, field.kind, field.value);
    }
  }
  if (!assignment.table_file.empty()) {
    const Table table = assignment.table();
    facts.update({{"columns", table.names()}, {"rows", table.size()}});
  }
  answer_facts(facts);
}

// Those with Latin letters; the others are taken for their own scripts by themselves.
void list_fonts() {
  std::set<std::string> families;
#ifdef BRLABEL_FONTCONFIG
  const std::shared_ptr<FcPattern> wanted(
      FcNameParse(reinterpret_cast<const FcChar8*>(":lang=en:scalable=true")), FcPatternDestroy);
  const std::shared_ptr<FcObjectSet> facts(FcObjectSetCreate(), FcObjectSetDestroy);
  FcObjectSetAdd(facts.get(), FC_FAMILY);
  const std::shared_ptr<FcFontSet> fonts(FcFontList(nullptr, wanted.get(), facts.get()), FcFontSetDestroy);
  for (int index = 0; fonts && index < fonts->nfont; ++index) {
    FcChar8* family = nullptr;
    if (FcPatternGetString(fonts->fonts[index], FC_FAMILY, 0, &family) != FcResultMatch) continue;
    families.emplace(reinterpret_cast<const char*>(family));
  }
#endif
  answer_facts({{"fonts", families}});
}

// Only a job that is being printed can wait to learn its roll.
void assume_roll(const Model& model, PrintSettings& settings) {
  const std::optional<Status> status = ask_server(std::nullopt);
  if (settings.roll || (status && status->roll)) return;
  settings.roll = default_tape(model).name;
  settings.roll_is_assumed = true;
}

void send_pages(PrintJob& job, int first_label) {
  EncodedPages encoded(job);
  int number = 0;
  while (const std::optional<Piece> piece = encoded.next()) {
    const bool is_page = piece->kind == Piece::Kind::page;
    if (is_page && ++number < first_label) continue;
    if (is_page) answer(Message::Kind::page, plain_bytes(piece->page));
    answer(Message::Kind::opening, piece->opening);
    answer(Message::Kind::body, piece->body);
  }
  if (first_label > std::max(number, 1)) {
    throw Error("The job has no label ", first_label, "; it makes ", number, ".");
  }
}

void make_labels(const Assignment& assignment) {
  using enum WorkerTask::Goal;
  const WorkerTask& task = assignment.task;
  PrintSettings settings = assignment.settings();
  PageOrder& order = settings.order;
  if (task.goal != print) assume_roll(*task.model, settings);
  if (task.goal == page_picture) return picture_file_page(assignment, settings);
  const int raster_pages = looks_like_raster(assignment.file) ? count_raster_pages(assignment) : 0;
  if (task.is_preview()) return picture_label(assignment, settings);
  if (task.ticket.laid_out && order.copies > 1 &&
      holds_its_copies(assignment.file, order.copies, *task.model)) {
    warn_server(concat("The pages are already ", std::exchange(order.copies, 1),
                       " copies, so they are printed once."));
  }
  const std::unique_ptr<PrintJob> job = assignment.open_job(settings, {warn_server});
  const int all = settings.skip_blank ? 0 : std::max(job->label_count(), raster_pages * order.copies);
  const int label_count = std::max(all - (task.ticket.first_label - 1), 0);
  answer(Message::Kind::label_count, plain_bytes(label_count));
  if (task.goal == print) return send_pages(*job, task.ticket.first_label);
  if (const std::optional<LabelCopies> first = job->next_label()) {
    tell_if_roll_is_assumed(settings, first->label.medium);
  }
}

// What the libraries say of a damaged file goes to a temporary file, and may have no end.
void limit_complaints() {
  std::signal(SIGXFSZ, SIG_IGN);
  rlimit limit{};
  getrlimit(RLIMIT_FSIZE, &limit);
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, largest_upload);
  setrlimit(RLIMIT_FSIZE, &limit);
}

void carry_out(const Message& order) {
  try {
    const Assignment assignment(task_in(order));
    set_speller(assignment.task.ticket.in_page_words ? spell_for_page : spell_for_http);
    switch (assignment.task.goal) {
      case WorkerTask::Goal::list_fields: list_fields(assignment); break;
      case WorkerTask::Goal::list_fonts: list_fonts(); break;
      default: make_labels(assignment);
    }
    answer(Message::Kind::done);
  } catch (const OptionError& error) {
    answer(Message::Kind::bad_option, bytes_of(error.what()));
  } catch (const std::exception& error) {
    answer(Message::Kind::failure, bytes_of(sentence_for(error)));
  }
}

}  // namespace

int run_worker() {
  limit_complaints();
  enforce_limits(last_words_prefix);
  while (const std::optional<Message> order = receive_message(worker_socket)) carry_out(*order);
  return 0;
}

}  // namespace brlabel::server
