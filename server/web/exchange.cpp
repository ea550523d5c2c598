#include "server/web/exchange.hpp"

#include <poll.h>

#include <array>

#include "core/transport/sockets.hpp"
#include "server/common/limits.hpp"
#include "server/common/state_folder.hpp"
#include "server/queue/job_store.hpp"

namespace brlabel::server {
namespace {

// For the head of a request, for the next request, and for a client to take its answer.
constexpr Duration client_patience = std::chrono::seconds(30);

const char* method_name(http_state_t state) {
  switch (state) {
    case HTTP_STATE_GET: return "GET";
    case HTTP_STATE_HEAD: return "HEAD";
    case HTTP_STATE_POST: return "POST";
    case HTTP_STATE_OPTIONS: return "OPTIONS";
    default: return "another";
  }
}

[[noreturn]] void refuse_broken_upload() {
  throw HttpError(HTTP_STATUS_BAD_REQUEST, "The upload broke off, and nothing was printed; send it again.");
}

bool starts_tls(http_t* http) {
  constexpr char tls_handshake = 0x16;
  char first = 0;
  return recv(httpGetFd(http), &first, 1, MSG_PEEK) == 1 && first == tls_handshake;
}

void answer_failure(Exchange& exchange, const std::exception& error) {
  const Json body{{"error", sentence_for(error)}};
  if (const auto* refusal = dynamic_cast<const HttpError*>(&error)) {
    return exchange.answer(refusal->status(), body, refusal->headers());
  }
  if (dynamic_cast<const QueueFull*>(&error) != nullptr) return exchange.answer(http_too_many_requests, body);
  if (dynamic_cast<const DiskFull*>(&error) != nullptr) {
    return exchange.answer(http_insufficient_storage, body);
  }
  exchange.answer(HTTP_STATUS_SERVER_ERROR, body);
}

}  // namespace

Exchange::Exchange(http_t* http) : http_(http), deadline_(clock_time() + client_patience) {
  const auto may_wait_on = [](http_t*, void* self) {
    auto* const exchange = static_cast<Exchange*>(self);
    exchange->timed_out_ = clock_time() >= exchange->deadline_;
    return exchange->timed_out_ ? 0 : 1;
  };
  constexpr double seconds_between_looks = 10;
  httpSetTimeout(http_, seconds_between_looks, may_wait_on, this);
}

bool Exchange::read_head() {
  std::array<char, 4096> target{};
  http_state_t state = httpReadRequest(http_, target.data(), target.size());
  // A client may end a body with one more line break.
  if (state == HTTP_STATE_WAITING) state = httpReadRequest(http_, target.data(), target.size());
  if (state == HTTP_STATE_ERROR && httpError(http_) != 0) return false;
  body_unread_ = true;
  method_ = method_name(state);
  if (state == HTTP_STATE_UNKNOWN_METHOD) {
    throw HttpError(HTTP_STATUS_METHOD_NOT_ALLOWED, "The server takes only GET and POST.")
        .with({HTTP_FIELD_ALLOW, "GET, HEAD, OPTIONS, POST"});
  }
  const std::string_view address = target.data();
  // libcups gives up on a line that is longer than its buffer.
  if (address.size() > longest_address ||
      (state == HTTP_STATE_ERROR && httpGetReady(http_) > 0 && address.empty())) {
    throw HttpError(HTTP_STATUS_URI_TOO_LONG, "The address is damaged or longer than ", longest_address,
                    " bytes; send the options as a JSON body.");
  }
  http_status_t status = address.empty() ? HTTP_STATUS_ERROR : HTTP_STATUS_CONTINUE;
  while (status == HTTP_STATUS_CONTINUE) status = httpUpdate(http_);
  if (status != HTTP_STATUS_OK) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "The request is not HTTP/1.1; check the client.");
  }
  path_ = address.substr(0, address.find('?'));
  query_ = address.substr(std::min(path_.size() + 1, address.size()));
  // libcups would wait for a body that was never announced.
  body_unread_ = !header(HTTP_FIELD_TRANSFER_ENCODING).empty() ||
                 (!header(HTTP_FIELD_CONTENT_LENGTH).empty() && httpGetLength2(http_) > 0);
  keeps_alive_ =
      httpGetVersion(http_) == HTTP_VERSION_1_1 && lower_case(header(HTTP_FIELD_CONNECTION)) != "close";
  deadline_ = clock_time() + longest_arrival;
  return true;
}

bool Exchange::start_tls_if_asked() {
  if (method_ != "OPTIONS" || httpIsEncrypted(http_) != 0 || !has_text(header(HTTP_FIELD_UPGRADE), "TLS/")) {
    return false;
  }
  httpClearFields(http_);
  httpClearCookie(http_);
  keeps_alive_ = httpWriteResponse(http_, HTTP_STATUS_SWITCHING_PROTOCOLS) == 0 &&
                 httpEncryption(http_, HTTP_ENCRYPTION_REQUIRED) == 0;
  if (keeps_alive_) answer(HTTP_STATUS_OK, "", ByteView());
  return true;
}

std::string Exchange::header(http_field_t field) const {
  const char* const value = httpGetField(http_, field);
  return value == nullptr ? "" : value;
}

std::string Exchange::content_type() const {
  const std::string type = header(HTTP_FIELD_CONTENT_TYPE);
  return lower_case(trimmed(std::string_view(type).substr(0, type.find(';'))));
}

std::string Exchange::client_address() const {
  std::array<char, 256> text{};
  httpAddrString(httpGetAddress(http_), text.data(), text.size());
  return text.data();
}

void Exchange::ask_for_body() {
  if (std::exchange(body_asked_for_, true) || httpGetExpect(http_) != HTTP_STATUS_CONTINUE) return;
  httpWriteResponse(http_, HTTP_STATUS_CONTINUE);
}

void Exchange::read_ipp(ipp_t* request) {
  // Far more than any client's attributes, and libcups would hold any amount in memory.
  static constexpr std::size_t largest_request = std::size_t{1} << 20U;
  struct Source {
    http_t* http;
    std::size_t total = 0;
  } source{http_};
  const auto read = [](void* from, ipp_uchar_t* bytes, std::size_t size) -> ssize_t {
    Source& in = *static_cast<Source*>(from);
    if ((in.total += size) > largest_request) return -1;
    for (std::size_t done = 0; done < size;) {
      const ssize_t count = httpRead2(in.http, reinterpret_cast<char*>(bytes) + done, size - done);
      if (count <= 0) return -1;
      done += static_cast<std::size_t>(count);
    }
    return static_cast<ssize_t>(size);
  };
  ask_for_body();
  if (!body_unread_ || ippReadIO(&source, read, 1, nullptr, request) != IPP_STATE_DATA) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "The body is no whole IPP request; send it again.");
  }
  ipp_attribute_t* const compression = ippFindAttribute(request, "compression", IPP_TAG_KEYWORD);
  const std::string coding = compression == nullptr ? "" : ippGetString(compression, 0, nullptr);
  if (coding != "gzip" && coding != "deflate") return;
  httpSetField(http_, HTTP_FIELD_CONTENT_ENCODING, coding.c_str());
  ippDeleteAttribute(request, compression);
}

void Exchange::read_body(std::size_t limit, const std::function<void(ByteView)>& take) {
  const auto refuse_size = [&] {
    throw HttpError(HTTP_STATUS_REQUEST_TOO_LARGE, "The upload is larger than the limit of ", limit >> 20U,
                    " MB; split it into smaller files.");
  };
  if (!body_unread_ || method_ != "POST") return;
  if (httpIsChunked(http_) == 0 && httpGetRemaining(http_) > limit) refuse_size();
  ask_for_body();
  std::vector<char> buffer(1 << 16);
  for (std::size_t total = 0; httpGetState(http_) == HTTP_STATE_POST_RECV;) {
    const ssize_t count = httpRead2(http_, buffer.data(), buffer.size());
    // libcups takes chunks that stop coming for the end of the body.
    if (count <= 0 && (httpGetState(http_) == HTTP_STATE_POST_RECV || httpError(http_) != 0 || timed_out_)) {
      refuse_broken_upload();
    }
    if (count <= 0) break;
    if ((total += static_cast<std::size_t>(count)) > limit) refuse_size();
    take(bytes_of({buffer.data(), static_cast<std::size_t>(count)}));
  }
  body_unread_ = false;
}

bool Exchange::client_has_gone() const {
  char next = 0;
  if (!wait_for_socket(httpGetFd(http_), POLLIN, Duration(0))) return false;
  // Under TLS a client says goodbye first, and nothing else is sent while it waits.
  return httpIsEncrypted(http_) != 0 || recv(httpGetFd(http_), &next, 1, MSG_PEEK) <= 0;
}

// A client that is still sending would lose the answer if the connection closed under it.
void Exchange::discard_body() {
  shutdown(httpGetFd(http_), SHUT_WR);
  std::vector<char> buffer(1 << 16);
  const Duration deadline = clock_time() + std::chrono::seconds(10);
  while (wait_for_socket(httpGetFd(http_), POLLIN, deadline - clock_time()) && clock_time() < deadline) {
    if (recv(httpGetFd(http_), buffer.data(), buffer.size(), 0) <= 0) break;
  }
}

void Exchange::answer(int status, const std::string& type, ByteView body,
                      const std::vector<Header>& headers) {
  // libcups finds its way to the next request only from a POST whose body it has read.
  keeps_alive_ = keeps_alive_ && !body_unread_ && status < HTTP_STATUS_BAD_REQUEST &&
                 httpGetState(http_) != HTTP_STATE_POST_RECV;
  deadline_ = clock_time() + client_patience;
  httpClearFields(http_);
  // It would send the cookies of other programs on this host back as its own.
  httpClearCookie(http_);
  httpSetKeepAlive(http_, keeps_alive_ ? HTTP_KEEPALIVE_ON : HTTP_KEEPALIVE_OFF);
  httpSetField(http_, HTTP_FIELD_SERVER, "brlabel-server/" BRLABEL_VERSION " IPP/2.0");
  httpSetField(http_, HTTP_FIELD_CONTENT_LENGTH, concat(body.size()).c_str());
  if (!type.empty()) httpSetField(http_, HTTP_FIELD_CONTENT_TYPE, type.c_str());
  for (const Header& header : headers) httpSetField(http_, header.field, header.value.c_str());
  httpWriteResponse(http_, static_cast<http_status_t>(status));
  if (method_ != "HEAD" && !body.empty()) httpWrite2(http_, text_of(body).data(), body.size());
  httpFlushWrite(http_);
  if (body_unread_) discard_body();
}

void Exchange::answer(int status, const Json& body, const std::vector<Header>& headers) {
  answer(status, "application/json", bytes_of(json_text(body)), headers);
}

void serve_connection(http_t* http, bool offers_tls, const Serve& serve) {
  for (bool first = true; httpWait(http, static_cast<int>(client_patience.count())) != 0; first = false) {
    Exchange exchange(http);
    if (first && offers_tls && starts_tls(http) && httpEncryption(http, HTTP_ENCRYPTION_ALWAYS) != 0) break;
    try {
      if (!exchange.read_head()) break;
      if (!offers_tls || !exchange.start_tls_if_asked()) serve(exchange);
    } catch (const std::exception& error) {
      answer_failure(exchange, error);
    }
    if (!exchange.keeps_alive()) break;
  }
  // Closing may wait too, and the exchange is gone.
  httpSetTimeout(
      http, 1, [](http_t*, void*) { return 0; }, nullptr);
}

}  // namespace brlabel::server
