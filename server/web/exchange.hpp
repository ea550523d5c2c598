#pragma once

#include <cups/cups.h>

#include <functional>

#include "core/base/error.hpp"
#include "core/base/json.hpp"
#include "core/device/transport.hpp"

namespace brlabel::server {

struct Header {
  http_field_t field;
  std::string value;
};

class HttpError : public Error {
 public:
  template <typename... Parts>
  explicit HttpError(int status, const Parts&... parts) : Error(parts...), status_(status) {}
  HttpError with(Header header) const {
    HttpError more = *this;
    more.headers_.push_back(std::move(header));
    return more;
  }

  int status() const { return status_; }
  const std::vector<Header>& headers() const { return headers_; }

 private:
  int status_;
  std::vector<Header> headers_;
};

// libcups has no names for these.
inline constexpr int http_unprocessable = 422;
inline constexpr int http_too_many_requests = 429;
inline constexpr int http_insufficient_storage = 507;

// One HTTP request and its answer. Reading throws HttpError.
class Exchange {
 public:
  explicit Exchange(http_t* http);
  Exchange(const Exchange&) = delete;

  // Up to the body. False when the client has gone without a word.
  bool read_head();
  // For a client that asks for it with "Upgrade".
  bool start_tls_if_asked();

  const std::string& method() const { return method_; }
  const std::string& path() const { return path_; }
  const std::string& query() const { return query_; }
  // Empty when the request has none.
  std::string header(http_field_t field) const;
  // In lower case, and without its parameters.
  std::string content_type() const;
  std::string client_address() const;
  bool is_from_loopback() const { return httpAddrLocalhost(httpGetAddress(http_)) != 0; }
  bool has_body() const { return body_unread_; }

  // The IPP request at the start of the body. The rest is uncompressed as it is read, if the request says so.
  void read_ipp(ipp_t* request);
  // Hands on what is left of the body, in parts.
  void read_body(std::size_t limit, const std::function<void(ByteView)>& take);
  // Whether the client has given up waiting for its answer.
  bool client_has_gone() const;

  void answer(int status, const std::string& type, ByteView body, const std::vector<Header>& headers = {});
  void answer(int status, const Json& body, const std::vector<Header>& headers = {});
  // Whether another request may follow on this connection.
  bool keeps_alive() const { return keeps_alive_ && httpGetState(http_) == HTTP_STATE_WAITING; }

 private:
  void ask_for_body();
  void discard_body();

  http_t* http_;
  std::string method_;
  std::string path_;
  std::string query_;
  Duration deadline_;
  bool timed_out_ = false;
  bool body_unread_ = false;
  bool body_asked_for_ = false;
  bool keeps_alive_ = false;
};

// It answers, or throws; an exception becomes {"error": ...} with a fitting status.
using Serve = std::function<void(Exchange&)>;

// Until the connection ends.
void serve_connection(http_t* http, bool offers_tls, const Serve& serve);

}  // namespace brlabel::server
