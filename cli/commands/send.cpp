#include "cli/connection.hpp"
#include "cli/subcommands.hpp"
#include "core/delivery/job_splitter.hpp"
#include "core/protocol/decoder.hpp"
#include "core/readers/printer_code.hpp"

namespace brlabel::cli {
namespace {

constexpr std::size_t largest_sent_job = std::size_t{1} << 30U;

struct SendArguments {
  PrinterFlags printer;
  std::optional<std::string> file;
  bool unchecked = false;
};

// Windows editors add one.
std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

std::optional<PrinterCode> language_of(ByteView job) {
  if (job[0] == 0x00 || job[0] == 0x1B) return PrinterCode::brother;
  const std::string_view text = text_of(job);
  if (const auto code = find_printer_code(text)) return code;
  // Whoever sends a file means it as code, so a hint that would not stop it from printing as text is enough.
  const std::string_view start = trimmed(without_byte_order_mark(text));
  if (start.starts_with('~') || start.substr(0, 66).find("^XA") != std::string_view::npos) {
    return PrinterCode::zpl;
  }
  return std::nullopt;
}

bool is_raster_or_paper_file(ByteView job) {
  for (ByteView rest = job; const std::optional<Command> command = next_command(rest, nullptr);) {
    if (command->kind == CommandKind::paper_file) return true;
    if (command->kind != CommandKind::mode_switch) break;
    rest = rest.subspan(command->bytes.size());
  }
  const std::optional<Piece> first = JobSplitter(reader_of(job)).next();
  return first && first->kind == Piece::Kind::page;
}

// Returns the number of pages; 0 for a job that is not raster.
int checked_pages(ByteView job, Connection& connection) {
  if (!is_raster_or_paper_file(job)) return 0;
  int pages = 0;
  std::vector<std::string> warnings;
  decode_job(job, connection.model(),
             {.on_page = [&](const DecodedPage&) { ++pages; },
              .on_warning = [&](const std::string& clause) { warnings.push_back(clause); }});
  if (!warnings.empty()) {
    connection.console().warn(
        concat("The job is sent as it is, though ", join(warnings, "; "), "; check the labels."));
  }
  return pages;
}

[[noreturn]] void refuse_language(std::optional<PrinterCode> language, Connection& connection) {
  if (!language) {
    throw Error(
        "The file is not a job for a Brother printer; use \"brlabel print\" for documents, or --no-check to "
        "send it anyway.");
  }
  throw Error("The ", connection.model().name, " does not read ", name_of(*language),
              " from brlabel; print the label as a PDF or an image, or use --no-check to send it anyway.");
}

ExitCode send_file(const SendArguments& arguments) {
  Bytes job = read_file(*arguments.file, largest_sent_job);
  if (job.empty()) throw Error("The file is empty; check how it was made.");
  Connection connection(arguments.printer);
  const std::optional<PrinterCode> language = language_of(job);
  if (language == PrinterCode::zpl && connection.model().reads_zpl()) {
    job = in_template_mode(connection.model(), connection.stored_state(),
                           bytes_of(without_byte_order_mark(text_of(job))));
  } else if (!arguments.unchecked) {
    if (language != PrinterCode::brother) refuse_language(language, connection);
    connection.console().expect_labels(checked_pages(job, connection));
  }
  JobSplitter splitter(reader_of(job));
  return connection.send_all([&] { return splitter.next(); });
}

}  // namespace

void add_send(Subcommand program) {
  Subcommand command =
      program.add("send", "Send a prepared job, or ZPL to a TD-2000", "brlabel send job.prn");
  auto& arguments = command.runs(send_file);
  command.option("FILE", "FILE", arguments.file, "The job's bytes; - for standard input").required();
  arguments.printer.add_for_job(command);
  command.flag("--no-check", arguments.unchecked, "Send it even if it looks wrong for the model");
}

}  // namespace brlabel::cli
