#include "server/common/base64.hpp"

#include <cups/http.h>

#include <cstring>

namespace brlabel::server {

std::string base64_of(ByteView bytes) {
  if (bytes.empty()) return "";
  std::string text(bytes.size() / 3 * 4 + 8, '\0');
  httpEncode64_2(text.data(), static_cast<int>(text.size()), text_of(bytes).data(),
                 static_cast<int>(bytes.size()));
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::optional<Bytes> from_base64(const std::string& text) {
  if (text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=\r\n") !=
      std::string::npos) {
    return std::nullopt;
  }
  if (text.empty()) return Bytes();
  Bytes bytes(text.size() + 4);
  int size = static_cast<int>(bytes.size());
  httpDecode64_2(reinterpret_cast<char*>(bytes.data()), &size, text.c_str());
  bytes.resize(size);
  return bytes;
}

}  // namespace brlabel::server
