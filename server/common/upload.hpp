#pragma once

#include <string>

#include "core/base/file.hpp"

namespace brlabel::server {

// A document on its way in. It is deleted with this, unless a queue has taken it.
class Upload {
 public:
  // Both throw Error.
  explicit Upload(const std::string& folder);
  void write(ByteView bytes);
  Upload(const Upload&) = delete;
  ~Upload();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
  Descriptor file_;
};

}  // namespace brlabel::server
