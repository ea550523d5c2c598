#include "tests/server/http_client.hpp"

#include <fcntl.h>

#include <array>

#include "core/transport/sockets.hpp"

namespace brlabel::test {

HttpRequest form_request(const std::string& path, const std::vector<FormPart>& parts) {
  const std::string boundary = "------7f3a9c";
  std::string body;
  for (const FormPart& part : parts) {
    body += concat("--", boundary, "\r\nContent-Disposition: form-data; name=\"", part.name, '"',
                   part.file_name ? concat("; filename=\"", *part.file_name, '"') : "", "\r\n\r\n",
                   part.content, "\r\n");
  }
  return {path,
          concat(body, "--", boundary, "--\r\n"),
          {"Content-Type: multipart/form-data; boundary=" + boundary}};
}

HttpReply http(int port, const HttpRequest& request) {
  const Endpoint endpoint = resolve("127.0.0.1", static_cast<std::uint16_t>(port)).at(0);
  const Descriptor link = open_socket(endpoint, SOCK_STREAM);
  fcntl(link.get(), F_SETFL, 0);
  if (connect(link.get(), endpoint.get(), endpoint.size) != 0) return {};
  const std::string method = !request.method.empty() ? request.method : request.body ? "POST" : "GET";
  std::string text =
      concat(method, ' ', request.path, " HTTP/1.1\r\nHost: ", request.host, ':', port, "\r\n");
  for (const std::string& header : request.headers) text += header + "\r\n";
  if (request.is_chunked) {
    text += "Transfer-Encoding: chunked\r\n\r\n";
    for (const char letter : request.body.value_or("")) text += concat("1\r\n", letter, "\r\n");
    text += "0\r\n\r\n";
  } else {
    if (request.body) text += concat("Content-Length: ", request.body->size(), "\r\n");
    text += "\r\n" + request.body.value_or("");
  }
  send(link.get(), text.data(), text.size() - request.bytes_withheld, MSG_NOSIGNAL);
  if (request.bytes_withheld > 0) shutdown(link.get(), SHUT_WR);

  text.clear();
  std::array<char, 1 << 14> buffer{};
  for (ssize_t count = 0; (count = recv(link.get(), buffer.data(), buffer.size(), 0)) > 0;) {
    text.append(buffer.data(), count);
    const std::size_t head_size = text.find("\r\n\r\n");
    if (head_size == std::string::npos) continue;
    HttpReply reply{std::stoi(text.substr(text.find(' '))), text.substr(0, head_size),
                    text.substr(head_size + 4)};
    const std::string field = "content-length:";
    const std::size_t at = lower_case(reply.head).find(field);
    if (at == std::string::npos || method == "HEAD" ||
        reply.body.size() >= std::stoul(reply.head.substr(at + field.size()))) {
      return reply;
    }
  }
  return {};
}

IppMessage::IppMessage(ipp_op_t operation, const std::string& resource)
    : message_(ippNewRequest(operation), ippDelete) {
  ippAddString(get(), IPP_TAG_OPERATION, IPP_TAG_URI, "printer-uri", nullptr,
               ("ipp://localhost" + resource).c_str());
}

IppMessage& IppMessage::with(const std::string& options) {
  cups_option_t* parsed = nullptr;
  const int count = cupsParseOptions(options.c_str(), 0, &parsed);
  for (const ipp_tag_t group : {IPP_TAG_OPERATION, IPP_TAG_JOB}) {
    cupsEncodeOptions2(get(), count, parsed, group);
  }
  cupsFreeOptions(count, parsed);
  return *this;
}

IppMessage& IppMessage::for_job(int id) {
  ippAddInteger(get(), IPP_TAG_OPERATION, IPP_TAG_INTEGER, "job-id", id);
  return *this;
}

IppMessage IppMessage::send(int port, ByteView document, HttpRequest over) const {
  std::string body;
  const auto write = [](void* text, ipp_uchar_t* bytes, std::size_t size) {
    static_cast<std::string*>(text)->append(text_of({bytes, size}));
    return static_cast<ssize_t>(size);
  };
  ippSetState(get(), IPP_STATE_IDLE);
  ippWriteIO(&body, write, 1, nullptr, get());
  over.path = "/ipp/print";
  over.body = body.append(text_of(document));
  over.headers.emplace_back("Content-Type: application/ipp");
  const HttpReply reply = http(port, over);
  IppMessage answer;
  answer.http_status_ = reply.status;
  ReadBytes reader = reader_of(bytes_of(reply.body));
  const auto read = [](void* from, ipp_uchar_t* bytes, std::size_t size) {
    return static_cast<ssize_t>((*static_cast<ReadBytes*>(from))({bytes, size}));
  };
  if (reply.status == HTTP_STATUS_OK) ippReadIO(&reader, read, 1, nullptr, answer.get());
  return answer;
}

std::string IppMessage::operator[](const char* attribute) const {
  std::string text(1 << 16, '\0');
  ipp_attribute_t* const found = ippFindAttribute(get(), attribute, IPP_TAG_ZERO);
  text.resize(found == nullptr ? 0 : ippAttributeString(found, text.data(), text.size()));
  return text;
}

}  // namespace brlabel::test
