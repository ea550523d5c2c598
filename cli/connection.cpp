#include "cli/connection.hpp"

#include "cli/output.hpp"
#include "core/device/device_id.hpp"
#include "core/device/readiness.hpp"
#include "core/device/stored_settings.hpp"
#include "core/transport/transports.hpp"

namespace brlabel::cli {

void PrinterFlags::add_to(Subcommand& command) {
  command.option("-p,--printer", "PRINTER", printer, "URI, host or CUPS queue (default: the only printer)")
      .option("-m,--model", "MODEL", model, "The printer's model (default: ask it)")
      .flag("-v,--verbose", verbose, "Show the bytes sent and received");
}

void PrinterFlags::add_for_job(Subcommand& command) {
  add_to(command);
  command.option("-o,--output", "FILE", output, "Write the job's bytes here, and send nothing")
      .flag("--wait", wait, "Wait for a printer that is not ready, instead of stopping");
}

void Connection::locate() {
  if (std::exchange(located_, true) || (flags_.output && !flags_.printer)) return;
  if (!flags_.printer) return locate_only_printer();
  if (flags_.printer->find("://") == std::string::npos) queue_ = find_queue(*flags_.printer);
  address_ = queue_ ? queue_->address() : parse_address(*flags_.printer);
}

void Connection::locate_only_printer() {
  const std::vector<UsbPrinter> on_usb = find_usb_printers();
  std::vector<Queue> queues = all_queues().value_or(std::vector<Queue>{});
  // A printer on USB counts once, with or without a queue; a queue for one that is unplugged does not count.
  std::erase_if(queues, [&](const Queue& queue) {
    return queue.model() == nullptr || (on_usb.size() == 1 && !queue.leads_to(on_usb[0].address()));
  });
  const auto is_foreign = [](const Queue& queue) { return !queue.uses_our_driver(); };
  if (!all_of(queues, is_foreign)) std::erase_if(queues, is_foreign);
  if (on_usb.empty() && queues.empty()) {
    throw ExitError(ExitCode::unreachable,
                    "No printer was found on USB or in CUPS; switch it on, or name it with --printer.");
  }
  if (on_usb.size() > 1 || (on_usb.empty() && queues.size() > 1)) {
    throw ExitError(ExitCode::usage,
                    "There are several printers; name one from \"brlabel discover\" with --printer.");
  }
  if (!queues.empty()) queue_ = queues[0];
  address_ = on_usb.empty() ? queue_->address() : on_usb[0].address();
}

bool Connection::is_direct() {
  locate();
  return address_.has_value();
}

bool Connection::is_usb() { return is_direct() && std::holds_alternative<UsbAddress>(*address_); }

bool Connection::answers() {
  if (!is_direct()) return false;
  if (!transport_) transport_ = make_transport(*address_);
  return transport_->answers();
}

std::string Connection::uri() { return is_direct() ? device_uri(*address_) : queue_ ? queue_->uri : ""; }

Printer& Connection::printer() {
  if (printer_) return *printer_;
  if (!is_direct()) {
    throw ExitError(ExitCode::unreachable, "Only CUPS can use ", without_community(uri()),
                    ", so the printer cannot be asked; give its host name with --printer.");
  }
  // A status request from a second program has made a printer fail its job.
  const bool one_owner = answers();
  for (int seconds = 0; one_owner && queue_ && queue_->printing; ++seconds) {
    constexpr int patience = 30;
    if (interrupted()) throw Interrupted();
    if (seconds == patience && !flags_.wait) {
      throw ExitError(ExitCode::unreachable, "The queue ", queue_->name, " is using the printer (",
                      queue_->message, "); let its jobs end.");
    }
    if (seconds == patience) tell(concat("Waiting for the jobs of the queue ", queue_->name, " to end."));
    console_.pause(std::chrono::seconds(1));
    queue_ = find_queue(queue_->name);
  }
  return printer_.emplace(*transport_, console_);
}

const Model& Connection::model() {
  if (model_ != nullptr) return *model_;
  if (flags_.model) return *(model_ = &model_named(*flags_.model));
  if (is_usb()) model_ = find_model(std::get<UsbAddress>(*address_).model);
  if (model_ == nullptr && queue_) model_ = queue_->model();
  if (model_ == nullptr && is_direct()) {
    if (flags_.wait) ready_status();
    model_ = find_model(model_field(printer().transport().device_id()));
    if (model_ == nullptr && printer().ask_status()) model_ = printer().model();
  }
  if (model_ == nullptr) {
    throw ExitError(ExitCode::usage, "The printer's model could not be asked; give it with --model.");
  }
  return *model_;
}

std::optional<Status> Connection::ready_status(const std::optional<RollNeed>& need) {
  if (!is_direct()) return std::nullopt;
  return await_ready(console_, [&] { return look_at(printer(), model_, need); });
}

StoredState Connection::stored_state() {
  require_template_mode(model());
  if (flags_.output || !answers() || !ready_status()) return {};
  return read_stored_state(printer(), model());
}

JobResult Connection::send(const NextPiece& next_piece) {
  if (flags_.output) {
    // Not before there is something to write, so that a refused job leaves an older file as it was.
    std::optional<Piece> piece = next_piece();
    const Descriptor file = open_for_writing(*flags_.output);
    for (; piece; piece = next_piece()) write_all(file.get(), piece->bytes(), *flags_.output);
    if (interrupted()) throw Interrupted();
    tell(concat("The job was written to ",
                *flags_.output == "-" ? "standard output" : concat("the file \"", *flags_.output, '"'),
                "; nothing was sent to a printer."));
    return {};
  }
  locate();
  if (queue_) {
    if (printer_) printer_->close();
    tell(concat("Queued as job ", queue_->name, '-',
                submit_job(queue_->name, "brlabel", raw_format, next_piece), "."));
    return {};
  }
  if (model_ != nullptr && !printer().last_status()) ready_status();
  JobResult result = run_job(printer(), next_piece);
  console_.end_progress();
  if (result.end == JobResult::End::confirmed || result.end == JobResult::End::unconfirmed) {
    tell(result.sentence);
  }
  return result;
}

ExitCode Connection::finish(const JobResult& result) {
  if (result.end == JobResult::End::failed) throw Error(result.sentence);
  if (result.end == JobResult::End::cancelled) throw ExitError(ExitCode::interrupted, result.sentence);
  return ExitCode::success;
}

}  // namespace brlabel::cli
