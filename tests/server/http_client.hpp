#pragma once

#include <cups/cups.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "core/base/bytes.hpp"

namespace brlabel::test {

using Json = nlohmann::json;

struct HttpRequest {
  std::string path;
  std::optional<std::string> body;  // makes it a POST
  std::vector<std::string> headers;
  std::string host = "127.0.0.1";
  std::size_t bytes_withheld = 0;  // of the body; the client then hangs up its side
  std::string method;              // empty: by the body
  bool is_chunked = false;
};

struct HttpReply {
  int status = 0;  // 0 when no whole answer came
  std::string head;
  std::string body;

  Json json() const { return Json::parse(body); }
  std::string error() const { return json().at("error"); }
};

struct FormPart {
  std::string name;
  std::string content;
  std::optional<std::string> file_name;
};

// As "curl -F" sends it.
HttpRequest form_request(const std::string& path, const std::vector<FormPart>& parts);

// To that port on loopback.
HttpReply http(int port, const HttpRequest& request);

// An IPP request or its answer.
class IppMessage {
 public:
  explicit IppMessage(ipp_op_t operation, const std::string& resource = "/ipp/print");

  // Options are written as for lp.
  IppMessage& with(const std::string& options);
  IppMessage& for_job(int id);
  // `document` follows the request. The answer has no attributes when none came.
  IppMessage send(int port, ByteView document = {}, HttpRequest over = {}) const;

  ipp_t* get() const { return message_.get(); }
  int http_status() const { return http_status_; }
  ipp_status_t status() const { return ippGetStatusCode(get()); }
  // As ipptool shows it; empty when it is absent.
  std::string operator[](const char* attribute) const;

 private:
  IppMessage() = default;

  std::shared_ptr<ipp_t> message_{ippNew(), ippDelete};
  int http_status_ = 0;
};

}  // namespace brlabel::test
