#pragma once

#include "core/printing/print_job.hpp"
#include "server/worker/worker.hpp"

// Inside the worker's process.
namespace brlabel::server {

void answer(Message::Kind kind, ByteView content = {});
void answer_facts(const Json& facts);
void warn_server(std::string_view sentence);
std::optional<Status> ask_server(const std::optional<RollNeed>& need);
void tell_if_roll_is_assumed(const PrintSettings& settings, const Medium& medium);

// A task with its document and options read. All methods throw Error, and OptionError where the ticket is
// wrong.
struct Assignment {
  explicit Assignment(WorkerTask given);

  // A table that is no workbook has no sheets, so the option is for the layout that it fills.
  bool sheet_is_the_layouts() const;
  Table table() const;
  // With the table, and with the file as the picture of a text label.
  PrintSettings settings() const;
  std::unique_ptr<PrintJob> open_job(const PrintSettings& settings, const Messages& messages,
                                     WatchPage watch = {}) const;

  WorkerTask task;
  Bytes file;
  Bytes table_file;
};

// These answer the server.
void picture_label(const Assignment& assignment, PrintSettings settings);
void picture_file_page(const Assignment& assignment, PrintSettings settings);

}  // namespace brlabel::server
