#pragma once

#include "server/common/upload.hpp"
#include "server/web/exchange.hpp"
#include "server/worker/ticket.hpp"

namespace brlabel::server {

// The options and files of a request, from its query and from a body that is JSON, a form or a file. Reading
// throws HttpError or DiskFull.
class RequestContent {
 public:
  // Whether a name is one that a request may give. It tells a request under the wrong type from a text file.
  using IsOption = bool (*)(std::string_view name);

  RequestContent(Exchange& exchange, std::string spool_folder, IsOption is_option);
  // For another program's webhook: the body's plain values are kept apart, and nested ones are passed over.
  RequestContent(Exchange& exchange, std::string spool_folder, OptionValues& body_values);
  RequestContent(const RequestContent&) = delete;

  // The file, and after it the table. Call it once.
  std::unique_ptr<Upload> take_document();

  OptionValues options;
  ByteView file;
  ByteView table;
  std::string file_name;  // of either, if the client gave one

 private:
  ByteView receive(Exchange& exchange);
  void read_parts(std::string_view body, const std::string& content_type, OptionValues& values);
  void decode_files();

  std::string spool_folder_;
  Bytes small_body_;
  std::unique_ptr<Upload> large_body_;
  Bytes decoded_file_;
  Bytes decoded_table_;
};

}  // namespace brlabel::server
