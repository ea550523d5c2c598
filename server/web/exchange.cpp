#include "server/web/exchange.hpp"

#include <poll.h>

#include "core/transport/sockets.hpp"
#include "server/ipp/site_guard.hpp"

namespace brlabel::server {
namespace {

std::string query_decoded(std::string text) {
  std::replace(text.begin(), text.end(), '+', ' ');
  if (const std::optional<std::string> plain = percent_decoded(text)) return *plain;
  throw HttpError(HTTP_STATUS_BAD_REQUEST, "The query has a stray %; write it as %25.");
}

}  // namespace

Exchange::Exchange(pappl_client_t* client)
    : client_(client),
      http_(papplClientGetHTTP(client)),
      // libcups would wait for a body that was never announced.
      body_unread_(is_post() &&
                   (httpIsChunked(http_) != 0 ||
                    (!header_of(http_, HTTP_FIELD_CONTENT_LENGTH).empty() && httpGetLength2(http_) > 0))) {}

bool Exchange::has_json_body() const {
  return header_of(http_, HTTP_FIELD_CONTENT_TYPE).starts_with("application/json");
}

OptionValues Exchange::query() const {
  // PAPPL cuts a longer one without a word.
  constexpr std::size_t longest_address = 1000;
  const char* const given = papplClientGetOptions(client_);
  const std::string_view text = given == nullptr ? "" : given;
  if (std::strlen(papplClientGetURI(client_)) + 1 + text.size() > longest_address) {
    throw HttpError(HTTP_STATUS_URI_TOO_LONG, "The address is longer than ", longest_address,
                    " bytes; send the options as a JSON body.");
  }
  OptionValues values;
  for (const std::string& pair : split(text, '&')) {
    if (pair.empty()) continue;
    const std::size_t equals = pair.find('=');
    const std::string name = query_decoded(pair.substr(0, equals));
    if (!values.emplace(name, equals == std::string::npos ? "true" : query_decoded(pair.substr(equals + 1)))
             .second) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, "The query gives \"", one_line(name, 100),
                      "\" twice; give it once.");
    }
  }
  return values;
}

void Exchange::read_body(std::size_t limit, const std::function<void(ByteView)>& take) {
  const auto refuse_size = [&] {
    throw HttpError(HTTP_STATUS_REQUEST_TOO_LARGE, "The upload is larger than the limit of ", limit >> 20U,
                    " MB; split it into smaller files.");
  };
  if (!body_unread_) return;
  if (header_of(http_, HTTP_FIELD_CONTENT_TYPE).starts_with("multipart/")) {
    throw HttpError(HTTP_STATUS_UNSUPPORTED_MEDIATYPE,
                    "The body is a form; send the file by itself, as \"curl --data-binary @FILE\" does.");
  }
  if (httpIsChunked(http_) == 0 && httpGetLength2(http_) > static_cast<off_t>(limit)) refuse_size();
  std::vector<char> buffer(1 << 16);
  for (std::size_t total = 0; httpGetState(http_) == HTTP_STATE_POST_RECV;) {
    const ssize_t count = httpRead2(http_, buffer.data(), buffer.size());
    if (count <= 0 && httpGetState(http_) == HTTP_STATE_POST_RECV) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST,
                      "The upload broke off, and nothing was printed; send it again.");
    }
    if (count <= 0) break;
    if ((total += static_cast<std::size_t>(count)) > limit) refuse_size();
    take(bytes_of({buffer.data(), static_cast<std::size_t>(count)}));
  }
  body_unread_ = false;
}

bool Exchange::client_has_gone() const {
  char next = 0;
  return wait_for_socket(httpGetFd(http_), POLLIN, Duration(0)) &&
         recv(httpGetFd(http_), &next, 1, MSG_PEEK) <= 0;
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

void Exchange::answer(int status, const char* type, ByteView body) {
  papplClientRespond(client_, static_cast<http_status_t>(status), nullptr, type, 0, body.size());
  httpWrite2(http_, text_of(body).data(), body.size());
  httpFlushWrite(http_);
  if (body_unread_) discard_body();
}

void Exchange::answer(int status, const Json& body) {
  answer(status, "application/json", bytes_of(json_text(body)));
}

}  // namespace brlabel::server
