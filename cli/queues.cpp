#include "cli/queues.hpp"

#include <cups/cups.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"
#include "core/device/problem.hpp"

namespace brlabel::cli {
namespace {

using IppMessage = std::unique_ptr<ipp_t, void (*)(ipp_t*)>;

using TemporaryFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

TemporaryFile spooled(const NextPiece& next_piece) {
  TemporaryFile file(std::tmpfile(), std::fclose);
  if (!file) throw Error("Cannot make a temporary file (", last_system_error(), "); check /tmp.");
  while (const std::optional<Piece> piece = next_piece()) {
    write_all(fileno(file.get()), piece->bytes(), "a temporary file");
  }
  return file;
}

ipp_t* request_about(ipp_op_t operation, const std::string& queue) {
  std::array<char, HTTP_MAX_URI> uri{};
  httpAssembleURI(HTTP_URI_CODING_ALL, uri.data(), uri.size(), "ipp", nullptr, "localhost", 0,
                  ("/printers/" + queue).c_str());
  ipp_t* request = ippNewRequest(operation);
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", nullptr, uri.data());
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "requesting-user-name", nullptr, cupsUser());
  return request;
}

[[noreturn]] void refuse_for_cups(std::string_view what) {
  const ipp_status_t status = cupsLastError();
  const bool forbidden = status == IPP_STATUS_ERROR_FORBIDDEN || status == IPP_STATUS_ERROR_NOT_AUTHORIZED ||
                         status == IPP_STATUS_ERROR_NOT_AUTHENTICATED ||
                         status == IPP_STATUS_ERROR_CUPS_AUTHENTICATION_CANCELED;
  throw Error("CUPS would not ", what, " (", cupsLastErrorString(), "); ",
              forbidden ? "run this with sudo, or as a member of the group lpadmin."
                        : "\"brlabel doctor\" may show why.");
}

void administer(ipp_t* request, std::string_view what, int file = -1) {
  ippDelete(cupsDoIORequest(CUPS_HTTP_DEFAULT, request, "/admin/", file, -1));
  if (cupsLastError() > IPP_STATUS_OK_CONFLICTING) refuse_for_cups(what);
}

void take_attribute(Queue& queue, ipp_attribute_t* attribute) {
  const std::string_view name = ippGetName(attribute);
  const char* value = ippGetString(attribute, 0, nullptr);
  const std::string text = one_line(value == nullptr ? "" : value);
  if (name == "printer-name") queue.name = text;
  if (name == "device-uri") queue.uri = text;
  if (name == "printer-make-and-model") queue.make_and_model = text;
  if (name == "printer-state-message") queue.message = text;
  for (int i = 0; name == "printer-state-reasons" && i < ippGetCount(attribute); ++i) {
    queue.reasons.emplace_back(ippGetString(attribute, i, nullptr));
  }
  if (name == "printer-is-accepting-jobs") queue.accepting = ippGetBoolean(attribute, 0) != 0;
  if (name == "printer-state") {
    queue.stopped = ippGetInteger(attribute, 0) == IPP_PSTATE_STOPPED;
    queue.printing = ippGetInteger(attribute, 0) == IPP_PSTATE_PROCESSING;
  }
}

}  // namespace

const Model* Queue::model() const {
  // "Brother QL-820NWB, brlabel", "QL-810W - IPP Everywhere"
  for (const std::string& word : split(split(make_and_model, ',').front(), ' ')) {
    if (const Model* found = find_model(word)) return found;
  }
  const std::optional<Address> printer = address();
  const auto* usb = printer ? std::get_if<UsbAddress>(&*printer) : nullptr;
  return usb != nullptr ? find_model(usb->model) : nullptr;
}

bool Queue::job_waits() const {
  using enum Problem::Kind;
  const auto is_shown = [&](Problem::Kind kind) { return has_item(reasons, Problem{kind}.reason()); };
  return printing &&
         any_of(std::array{unreachable, busy, resting, cover_open, no_roll, wrong_roll, jam, other},
                is_shown);
}

bool Queue::uses_our_driver() const { return has_text(make_and_model, "brlabel"); }

std::optional<Address> Queue::address() const {
  try {
    return parse_address(uri);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool Queue::leads_to(const Address& printer) const {
  const std::optional<Address> own = address();
  if (!own || own->index() != printer.index()) return false;
  if (const auto* usb = std::get_if<UsbAddress>(&printer)) {
    const auto& own_usb = std::get<UsbAddress>(*own);
    const auto agree = [](const std::string& a, const std::string& b) {
      return a.empty() || b.empty() || a == b;
    };
    return agree(usb->model, own_usb.model) && agree(usb->serial, own_usb.serial);
  }
  if (const auto* line = std::get_if<SerialAddress>(&printer)) {
    return line->device == std::get<SerialAddress>(*own).device;
  }
  const auto& network = std::get<NetworkAddress>(printer);
  const auto& own_network = std::get<NetworkAddress>(*own);
  return equal_ignoring_case(network.host, own_network.host) && network.port == own_network.port;
}

std::optional<std::vector<Queue>> all_queues() {
  constexpr std::array wanted{"printer-name",
                              "device-uri",
                              "printer-make-and-model",
                              "printer-state",
                              "printer-state-message",
                              "printer-state-reasons",
                              "printer-is-accepting-jobs"};
  ipp_t* request = ippNewRequest(IPP_OP_CUPS_GET_PRINTERS);
  ippAddStrings(request, IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "requested-attributes", wanted.size(), nullptr,
                wanted.data());
  const IppMessage response(cupsDoRequest(CUPS_HTTP_DEFAULT, request, "/"), ippDelete);
  if (!response) return std::nullopt;
  std::vector<Queue> queues;
  bool in_queue = false;
  for (ipp_attribute_t* attribute = ippFirstAttribute(response.get()); attribute != nullptr;
       attribute = ippNextAttribute(response.get())) {
    const bool belongs = ippGetGroupTag(attribute) == IPP_TAG_PRINTER && ippGetName(attribute) != nullptr;
    if (belongs && !in_queue) queues.emplace_back();
    if (belongs) take_attribute(queues.back(), attribute);
    in_queue = belongs;
  }
  return queues;
}

std::optional<Queue> find_queue(const std::string& name) {
  for (Queue& queue : all_queues().value_or(std::vector<Queue>{})) {
    if (equal_ignoring_case(queue.name, name)) return std::move(queue);
  }
  return std::nullopt;
}

void check_queue_name(const std::string& name) {
  constexpr std::size_t longest = 127;
  std::string allowed = name;
  const auto is_refused = [](unsigned char letter) {
    return letter <= ' ' || letter == 0x7F || has_text("/\\?'\"#", static_cast<char>(letter));
  };
  std::replace_if(allowed.begin(), allowed.end(), is_refused, '_');
  if (name.empty() || name.size() > longest) {
    throw Error("A queue's name has 1 to ", longest, " letters; choose another.");
  }
  if (allowed != name) {
    throw Error("A queue's name cannot hold a space, a quote, / \\ ? or #; try ", one_line(allowed), ".");
  }
}

void add_queue(const std::string& name, const std::string& uri, const std::string& description,
               const std::string& ppd) {
  const TemporaryFile file =
      ppd.empty() ? TemporaryFile(nullptr, std::fclose) : spooled(single_piece(bytes_of(ppd)));
  ipp_t* request = request_about(IPP_OP_CUPS_ADD_MODIFY_PRINTER, name);
  ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_URI, "device-uri", nullptr, uri.c_str());
  if (file) {
    ippAddString(request, IPP_TAG_PRINTER, IPP_TAG_TEXT, "printer-info", nullptr, description.c_str());
    ippAddBoolean(request, IPP_TAG_PRINTER, "printer-is-shared", 0);
  }
  administer(request, "make the queue " + name, file ? fileno(file.get()) : -1);
}

void resume_queue(const std::string& name) {
  for (const ipp_op_t operation : {IPP_OP_RESUME_PRINTER, IPP_OP_CUPS_ACCEPT_JOBS}) {
    administer(request_about(operation, name), "resume the queue " + name);
  }
}

bool make_default_if_none(const std::string& name) {
  ippDelete(cupsDoRequest(CUPS_HTTP_DEFAULT, ippNewRequest(IPP_OP_CUPS_GET_DEFAULT), "/"));
  if (cupsLastError() != IPP_STATUS_ERROR_NOT_FOUND) return false;
  administer(request_about(IPP_OP_CUPS_SET_DEFAULT, name), "set the default queue");
  return true;
}

int submit_job(const std::string& queue, const std::string& title, const char* format,
               const NextPiece& next_piece) {
  // Whole before CUPS hears of it, so that a fault in a late piece prints nothing.
  const TemporaryFile file = spooled(next_piece);
  if (interrupted()) throw Interrupted();
  ipp_t* request = request_about(IPP_OP_PRINT_JOB, queue);
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_NAME, "job-name", nullptr, title.c_str());
  ippAddString(request, IPP_TAG_OPERATION, IPP_TAG_MIMETYPE, "document-format", nullptr, format);
  const IppMessage response(cupsDoIORequest(CUPS_HTTP_DEFAULT, request, "/", fileno(file.get()), -1),
                            ippDelete);
  const int job = ippGetInteger(ippFindAttribute(response.get(), "job-id", IPP_TAG_INTEGER), 0);
  if (job == 0) refuse_for_cups("take the job");
  return job;
}

}  // namespace brlabel::cli
