#pragma once

#include <optional>
#include <string_view>

namespace brlabel::server {

struct PageFile {
  const char* type;
  std::string_view content;
};

// The web page at /, or one of its scripts or its style.
std::optional<PageFile> page_file(std::string_view path);

}  // namespace brlabel::server
