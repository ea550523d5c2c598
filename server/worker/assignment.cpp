#include "server/worker/assignment.hpp"

#include "core/catalog/medium_names.hpp"
#include "core/document/file_kind.hpp"
#include "server/common/limits.hpp"
#include "server/worker/merge_options.hpp"

namespace brlabel::server {

void answer(Message::Kind kind, ByteView content) { send_message(worker_socket, kind, content); }

void answer_facts(const Json& facts) { answer(Message::Kind::facts, bytes_of(json_text(facts))); }

void warn_server(std::string_view sentence) { answer(Message::Kind::warning, bytes_of(sentence)); }

std::optional<Status> ask_server(const std::optional<RollNeed>& need) {
  answer(Message::Kind::question, plain_bytes(need));
  return receive_message(worker_socket).value_or(Message()).as<std::optional<Status>>();
}

void tell_if_roll_is_assumed(const PrintSettings& settings, const Medium& medium) {
  if (!settings.roll_is_assumed || !equal_ignoring_case(settings.page_size, "Auto")) return;
  warn_server(concat("The printer has not said which roll it has, so ", describe(medium), " is assumed."));
}

Assignment::Assignment(WorkerTask given) : task(std::move(given)) {
  if (!task.document.empty()) file = read_file(task.document, largest_upload + largest_saved_label);
  if (task.ticket.table_size > file.size()) {
    throw Error("The job's document is cut short; send the job again.");
  }
  const std::size_t file_size = file.size() - task.ticket.table_size;
  append(table_file, ByteView(file).subspan(file_size));
  file.resize(file_size);
}

bool Assignment::sheet_is_the_layouts() const {
  return kind_of_file(file) == FileKind::lbx && kind_of_file(table_file) != FileKind::workbook;
}

Table Assignment::table() const {
  TableOptions options = table_options(task.ticket.options);
  if (sheet_is_the_layouts()) options.sheet.reset();
  Table table = read_table(table_file, options);
  for (const std::string& note : table.notes()) warn_server(note);
  return table;
}

PrintSettings Assignment::settings() const {
  PrintSettings settings;
  try {
    settings = read_ticket(*task.model, task.ticket, {warn_server});
  } catch (const Error& error) {
    throw OptionError(error.what());
  }
  const bool is_text = settings.text.has_words();
  if (is_text) settings.text.picture = file;
  if (!settings.merge) return settings;
  MergeData merge = *settings.merge;
  const auto is_filling = [](const auto& option) {
    return is_merge_option(option.first) && option.first != "placeholders";
  };
  if (!is_text && kind_of_file(file) != FileKind::lbx &&
      (!table_file.empty() || any_of(task.ticket.options, is_filling))) {
    throw OptionError(
        "Only a text label or a layout can be filled from fields, a counter or a table; add the text, or "
        "leave them out.");
  }
  if (sheet_is_the_layouts()) merge.layout_sheet = table_options(task.ticket.options).sheet;
  if (!table_file.empty()) merge.table = std::make_shared<const Table>(table());
  settings.merge = std::make_shared<const MergeData>(std::move(merge));
  return settings;
}

std::unique_ptr<PrintJob> Assignment::open_job(const PrintSettings& settings, const Messages& messages,
                                               WatchPage watch) const {
  auto job = std::make_unique<PrintJob>(PrintRequest{*task.model, settings, ask_server, messages});
  job->watch_pages(std::move(watch));
  settings.text.has_words() ? job->add_text_labels() : job->add_file(file);
  return job;
}

}  // namespace brlabel::server
