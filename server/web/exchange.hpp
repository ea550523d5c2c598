#pragma once

#include <pappl/pappl.h>

#include <functional>

#include "core/base/error.hpp"
#include "core/base/json.hpp"
#include "server/worker/ticket.hpp"

namespace brlabel::server {

class HttpError : public Error {
 public:
  template <typename... Parts>
  explicit HttpError(int status, const Parts&... parts) : Error(parts...), status_(status) {}
  int status() const { return status_; }

 private:
  int status_;
};

// libcups has no names for these.
inline constexpr int http_unprocessable = 422;
inline constexpr int http_too_many_requests = 429;

// One HTTP request and its answer, after which the connection is closed. Reading throws HttpError.
class Exchange {
 public:
  explicit Exchange(pappl_client_t* client);

  bool is_post() const { return papplClientGetMethod(client_) == HTTP_STATE_POST; }
  bool has_json_body() const;
  OptionValues query() const;
  // Hands on the whole body, in parts.
  void read_body(std::size_t limit, const std::function<void(ByteView)>& take);
  // Whether the client has given up waiting for its answer.
  bool client_has_gone() const;

  void answer(int status, const char* type, ByteView body);
  void answer(int status, const Json& body);

 private:
  void discard_body();

  pappl_client_t* client_;
  http_t* http_;
  bool body_unread_;
};

}  // namespace brlabel::server
