#include "server/web/ipp_gateway.hpp"

#include <array>

#include "server/common/state_folder.hpp"

namespace brlabel::server {
namespace {

// All that is no administration.
constexpr auto everyday_operations = std::to_array({IPP_OP_PRINT_JOB,
                                                    IPP_OP_VALIDATE_JOB,
                                                    IPP_OP_CREATE_JOB,
                                                    IPP_OP_SEND_DOCUMENT,
                                                    IPP_OP_CLOSE_JOB,
                                                    IPP_OP_CANCEL_JOB,
                                                    IPP_OP_CANCEL_CURRENT_JOB,
                                                    IPP_OP_CANCEL_MY_JOBS,
                                                    IPP_OP_HOLD_JOB,
                                                    IPP_OP_RELEASE_JOB,
                                                    IPP_OP_GET_JOB_ATTRIBUTES,
                                                    IPP_OP_GET_JOBS,
                                                    IPP_OP_GET_PRINTER_ATTRIBUTES,
                                                    IPP_OP_GET_PRINTER_SUPPORTED_VALUES,
                                                    IPP_OP_IDENTIFY_PRINTER,
                                                    IPP_OP_GET_PRINTERS,
                                                    IPP_OP_GET_SYSTEM_ATTRIBUTES,
                                                    IPP_OP_CUPS_GET_DEFAULT,
                                                    IPP_OP_CUPS_GET_PRINTERS,
                                                    IPP_OP_CREATE_PRINTER_SUBSCRIPTIONS,
                                                    IPP_OP_CREATE_JOB_SUBSCRIPTIONS,
                                                    IPP_OP_GET_SUBSCRIPTION_ATTRIBUTES,
                                                    IPP_OP_GET_SUBSCRIPTIONS,
                                                    IPP_OP_RENEW_SUBSCRIPTION,
                                                    IPP_OP_CANCEL_SUBSCRIPTION,
                                                    IPP_OP_GET_NOTIFICATIONS});

constexpr std::string_view printer_path = "/ipp/print/";

// "ipp://host:631" and "/ipp/print"
std::pair<std::string, std::string> split_uri(const std::string& uri) {
  const std::size_t scheme = uri.find("://");
  const std::size_t path = scheme == std::string::npos ? 0 : std::min(uri.find('/', scheme + 3), uri.size());
  return {uri.substr(0, path), uri.substr(path)};
}

std::string text_in(ipp_t* message, const char* name) {
  const char* const text = ippGetString(ippFindAttribute(message, name, IPP_TAG_ZERO), 0, nullptr);
  return text == nullptr ? "" : text;
}

void set_texts(ipp_t* message, const char* name, const std::vector<std::string>& texts) {
  ipp_attribute_t* attribute = ippFindAttribute(message, name, IPP_TAG_ZERO);
  if (attribute == nullptr) return;
  const int count = static_cast<int>(texts.size());
  if (ippGetCount(attribute) > count) {
    ippDeleteValues(message, &attribute, count, ippGetCount(attribute) - count);
  }
  for (int index = 0; index < count; ++index) ippSetString(message, &attribute, index, texts[index].c_str());
}

// An answer that the gateway gives by itself.
struct IppRefusal {
  ipp_status_t status;
  std::string sentence;
};

class IppCall {
 public:
  IppCall(Exchange& exchange, const IppSystem& system, const PrinterRegistry& registry, const Access& access)
      : exchange_(exchange), system_(system), registry_(registry), access_(access) {}

  void serve() {
    exchange_.read_ipp(request_.get());
    operation_ = ippGetOperation(request_.get());
    admit();
    IppPointer answer(ippNewResponse(request_.get()), ippDelete);
    const std::optional<IppRefusal> refusal = pass_on(answer);
    if (refusal) {
      ippSetStatusCode(answer.get(), refusal->status);
      ippAddString(answer.get(), IPP_TAG_OPERATION, IPP_TAG_TEXT, "status-message", nullptr,
                   refusal->sentence.c_str());
    }
    // Or the job of a client that sends its document apart would wait for it in vain. After a malformed
    // request IPP lets the client try again.
    if (refusal || ippGetStatusCode(answer.get()) > IPP_STATUS_ERROR_BAD_REQUEST) {
      fail_awaiting_job(text_in(answer.get(), "status-message"));
    }
    Bytes bytes;
    const auto write = [](void* into, ipp_uchar_t* part, std::size_t size) {
      append(*static_cast<Bytes*>(into), ByteView(part, size));
      return static_cast<ssize_t>(size);
    };
    ippSetState(answer.get(), IPP_STATE_IDLE);
    ippWriteIO(&bytes, write, 1, nullptr, answer.get());
    exchange_.answer(HTTP_STATUS_OK, "application/ipp", bytes);
  }

 private:
  void admit() const {
    // A client learns from this that it needs a password, and CUPS makes its queue from it.
    if (operation_ != IPP_OP_GET_PRINTER_ATTRIBUTES) access_.check_token(exchange_, "Basic");
    if (operation_ == IPP_OP_CREATE_PRINTER || operation_ == IPP_OP_DELETE_PRINTER) {
      throw HttpError(HTTP_STATUS_FORBIDDEN,
                      "The server's printers are those of its command line; change that.");
    }
    if (has_item(everyday_operations, operation_) || operation_ >= IPP_OP_PRIVATE || is_local(exchange_)) {
      return;
    }
    throw HttpError(HTTP_STATUS_FORBIDDEN,
                    "The printer is administered only on the server itself, as localhost.");
  }

  std::optional<IppRefusal> pass_on(IppPointer& answer) {
    std::optional<IppRefusal> refusal = find_target();
    if (operation_ >= IPP_OP_PRIVATE && !has_item(everyday_operations, operation_)) {
      // lpstat asks for these beside the printers.
      refusal = {
          operation_ == IPP_OP_CUPS_GET_CLASSES ? IPP_STATUS_OK : IPP_STATUS_ERROR_OPERATION_NOT_SUPPORTED,
          "This is a printer, and no CUPS server."};
    }
    try {
      receive_document();
    } catch (const HttpError& error) {
      const bool is_large = error.status() == HTTP_STATUS_REQUEST_TOO_LARGE;
      refusal = {is_large ? IPP_STATUS_ERROR_REQUEST_ENTITY : IPP_STATUS_ERROR_BAD_REQUEST, error.what()};
    } catch (const DiskFull& error) {
      refusal = {IPP_STATUS_ERROR_TEMPORARY, error.what()};
    }
    if (refusal) return refusal;
    const bool wants_device =
        ippContainsString(ippFindAttribute(request_.get(), "requested-attributes", IPP_TAG_KEYWORD),
                          "device-uri") != 0;
    IppPointer theirs = system_.ask(std::move(request_), document_ ? document_->path() : "");
    // A job is on the disk, and a pause in force, before the client hears of it.
    if (printer_ != nullptr && (document_ || !has_item(everyday_operations, operation_))) {
      printer_->synchronise();
    }
    if (printer_ != nullptr && document_) {
      const int id = ippGetInteger(ippFindAttribute(theirs.get(), "job-id", IPP_TAG_INTEGER), 0);
      const std::optional<Job> job = printer_->queue().store().find(id);
      if (job && job->state == Job::State::failed && !job->accepted) {
        return IppRefusal{IPP_STATUS_ERROR_TEMPORARY, job->message};
      }
    }
    answer = std::move(theirs);
    readdress(answer.get());
    // Without it, libcups prints only to the one server that it was set to; pycups sets none.
    const std::string uri = text_in(answer.get(), "printer-uri-supported");
    if (wants_device && !uri.empty() && operation_ == IPP_OP_GET_PRINTER_ATTRIBUTES) {
      ippAddString(answer.get(), IPP_TAG_PRINTER, IPP_TAG_URI, "device-uri", nullptr, uri.c_str());
    }
    return std::nullopt;
  }

  // CUPS's clients know a printer as /printers/NAME, and a job as /jobs/N.
  std::optional<IppRefusal> find_target() {
    const bool names_job = text_in(request_.get(), "printer-uri").empty();
    const char* const attribute = names_job ? "job-uri" : "printer-uri";
    auto [site, path] = split_uri(text_in(request_.get(), attribute));
    const std::string last = path.substr(path.rfind('/') + 1);
    job_id_ = names_job ? parse_integer(last).value_or(0)
                        : ippGetInteger(ippFindAttribute(request_.get(), "job-id", IPP_TAG_INTEGER), 0);
    if (path.starts_with("/printers/") && !last.empty()) path = concat(printer_path, last);
    if (path.starts_with("/jobs/")) {
      std::vector<IppPrinter*> owners = registry_.printers();
      std::erase_if(owners, [&](IppPrinter* printer) {
        const std::optional<Job> job = printer->queue().store().find(job_id_);
        return !job || (job->has_ended() && operation_ != IPP_OP_GET_JOB_ATTRIBUTES);
      });
      if (owners.size() > 1) {
        return IppRefusal{IPP_STATUS_ERROR_NOT_POSSIBLE,
                          concat("Several printers have a job ", job_id_, "; name the printer.")};
      }
      path = concat(printer_path, owners.empty() ? "" : owners[0]->queue().name() + '/', last);
    }
    if (!path.empty()) set_texts(request_.get(), attribute, {site + path});
    pappl_printer_t* const printer = papplSystemFindPrinter(system_.get(), path.c_str(), 0, nullptr);
    printer_ = printer == nullptr ? nullptr : &IppPrinter::of(printer);
    return std::nullopt;
  }

  void receive_document() {
    const bool has_document = operation_ == IPP_OP_PRINT_JOB || operation_ == IPP_OP_SEND_DOCUMENT;
    if (operation_ == IPP_OP_CREATE_JOB && is_disk_full(registry_.spool_folder())) throw DiskFull();
    exchange_.read_body(largest_upload, [&](ByteView part) {
      if (has_document && !document_) document_.emplace(registry_.spool_folder());
      if (has_document) document_->write(part);
    });
    if (!document_) return;
    // PAPPL would stream a raster past the queue, and keep its client waiting for the printer. The worker
    // tells what a file is, whatever its type.
    const std::string format = text_in(request_.get(), "document-format");
    if (format == "image/pwg-raster" || format == "image/urf" ||
        is_driverless_raster(text_of(document_->bytes()))) {
      set_format(spooled_format);
    } else if (format == "application/vnd.cups-raw") {
      set_format(any_format);
    }
  }

  // At the end of the operation's attributes, as the groups must stay in order.
  void set_format(const char* format) {
    IppPointer copy(ippNew(), ippDelete);
    int minor = 0;
    const int major = ippGetVersion(request_.get(), &minor);
    ippSetVersion(copy.get(), major, minor);
    ippSetOperation(copy.get(), operation_);
    ippSetRequestId(copy.get(), ippGetRequestId(request_.get()));
    for (const bool of_operation : {true, false}) {
      for (ipp_attribute_t* each = ippFirstAttribute(request_.get()); each != nullptr;
           each = ippNextAttribute(request_.get())) {
        const char* const name = ippGetName(each);
        if (name == nullptr || std::string_view(name) == "document-format") continue;
        if ((ippGetGroupTag(each) == IPP_TAG_OPERATION) == of_operation) {
          ippCopyAttribute(copy.get(), each, 0);
        }
      }
      if (of_operation) {
        ippAddString(copy.get(), IPP_TAG_OPERATION, IPP_TAG_MIMETYPE, "document-format", nullptr, format);
      }
    }
    request_ = std::move(copy);
  }

  void fail_awaiting_job(const std::string& sentence) {
    if (operation_ != IPP_OP_SEND_DOCUMENT || printer_ == nullptr) return;
    JobStore& store = printer_->queue().store();
    printer_->synchronise();
    const std::optional<Job> job = store.find(job_id_);
    if (job && job->state == Job::State::arriving) store.end(job_id_, Job::State::failed, sentence);
    printer_->synchronise();
  }

  // PAPPL takes every client for one on its own machine, that needs neither TLS nor a password.
  void readdress(ipp_t* answer) const {
    const std::string host = exchange_.header(HTTP_FIELD_HOST);
    if (host.empty()) return;
    const bool has_port = host.find(':', host.starts_with('[') ? host.find(']') : 0) != std::string::npos;
    const std::string authority = has_port ? host : concat(host, ':', papplSystemGetHostPort(system_.get()));
    const char* const authentication = access_.token.empty() ? "none" : "basic";
    for (ipp_attribute_t* each = ippFirstAttribute(answer); each != nullptr;
         each = ippNextAttribute(answer)) {
      for (int index = 0; ippGetValueTag(each) == IPP_TAG_URI && index < ippGetCount(each); ++index) {
        const auto [site, path] = split_uri(ippGetString(each, index, nullptr));
        const std::string scheme = site.substr(0, site.find(':'));
        if (site != scheme + "://localhost" && !site.starts_with(scheme + "://localhost:")) continue;
        ippSetString(answer, &each, index, concat(scheme, "://", authority, path).c_str());
      }
    }
    const std::string uri = text_in(answer, "printer-uri-supported");
    const auto each_way = [&](const std::string& plain, const std::string& secure) {
      return system_.offers_tls() ? std::vector{plain, secure} : std::vector{plain};
    };
    set_texts(answer, "printer-uri-supported",
              each_way(uri, concat("ipps://", authority, split_uri(uri).second)));
    set_texts(answer, "uri-security-supported", each_way("none", "tls"));
    set_texts(answer, "uri-authentication-supported", each_way(authentication, authentication));
    ipp_t* const first =
        ippGetCollection(ippFindAttribute(answer, "printer-xri-supported", IPP_TAG_BEGIN_COLLECTION), 0);
    set_texts(first, "xri-uri", {concat("ipp://", authority, split_uri(text_in(first, "xri-uri")).second)});
    set_texts(first, "xri-authentication", {authentication});
  }

  Exchange& exchange_;
  const IppSystem& system_;
  const PrinterRegistry& registry_;
  const Access& access_;
  IppPointer request_{ippNew(), ippDelete};
  ipp_op_t operation_ = IPP_OP_CUPS_NONE;
  IppPrinter* printer_ = nullptr;
  int job_id_ = 0;
  std::optional<Upload> document_;
};

}  // namespace

void serve_ipp(Exchange& exchange, const IppSystem& system, const PrinterRegistry& registry,
               const Access& access) {
  IppCall(exchange, system, registry, access).serve();
}

}  // namespace brlabel::server
