#include "cli/connection.hpp"
#include "cli/subcommands.hpp"
#include "core/protocol/decoder.hpp"

namespace brlabel::cli {
namespace {

constexpr std::size_t largest_sent_job = std::size_t{1} << 30U;

struct SendArguments {
  PrinterFlags printer;
  std::optional<std::string> file;
  bool unchecked = false;
};

// Without the byte-order mark that Windows editors add; empty when the job is not ZPL.
std::string_view zpl_in(ByteView job) {
  std::string_view text = text_of(job);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::string_view start = trimmed(text);
  // Label programs often open with "^XA" only after a line of set-up commands.
  const bool is_zpl = start.starts_with('~') ||
                      (start.find("^XA") < 64 && !start.starts_with('\x1B') && !start.starts_with('\0'));
  return is_zpl ? text : "";
}

// Returns the number of pages; 0 for a job that is not raster.
int checked_pages(ByteView job, Connection& connection) {
  if (job[0] != 0x00 && job[0] != 0x1B) {
    throw Error(
        "The file is not a job for a Brother printer; use \"brlabel print\" for documents, or --no-check to "
        "send it anyway.");
  }
  const std::optional<Piece> first = JobSplitter(reader_of(job)).next();
  int pages = 0;
  if (first && first->kind == Piece::Kind::page) {
    decode_job(job, connection.model(), {.on_page = [&](const DecodedPage&) { ++pages; }});
  }
  return pages;
}

ExitCode send_file(const SendArguments& arguments) {
  Bytes job = read_file(*arguments.file, largest_sent_job);
  if (job.empty()) throw Error("The file is empty; check how it was made.");
  Connection connection(arguments.printer);
  if (const std::string_view zpl = zpl_in(job); !zpl.empty()) {
    const Model& model = connection.model();
    if (model.template_family != TemplateFamily::td_2000) {
      throw Error("The ", model.name, " does not read ZPL; print the label as a PDF or an image.");
    }
    job = in_template_mode(model, connection.stored_state(), bytes_of(zpl));
  } else if (!arguments.unchecked) {
    connection.console().expect_labels(checked_pages(job, connection));
  }
  JobSplitter splitter(reader_of(job));
  return connection.send_all([&] { return splitter.next(); });
}

}  // namespace

void add_send(Subcommand program) {
  Subcommand command =
      program.add("send", "Send a prepared job, or ZPL to a TD printer", "brlabel send job.prn");
  auto& arguments = command.arguments<SendArguments>();
  command.option("FILE", "FILE", arguments.file, "The job's bytes; - for standard input").required();
  arguments.printer.add_to(command, true);
  command.flag("--no-check", arguments.unchecked, "Send it even if it looks wrong for the model").action([&] {
    return send_file(arguments);
  });
}

}  // namespace brlabel::cli
