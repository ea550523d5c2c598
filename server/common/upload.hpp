#pragma once

#include <memory>
#include <string>

#include "core/base/file.hpp"

namespace brlabel::server {

// A document on its way in. It is deleted with this, unless a queue has taken it.
class Upload {
 public:
  // All throw Error, and DiskFull where that is the cause.
  explicit Upload(std::string folder);
  void write(ByteView bytes);
  void write_file(const std::string& path);
  // All that has been written, without holding it in memory. Nothing may be written afterwards.
  ByteView bytes();
  Upload(const Upload&) = delete;
  ~Upload();

  const std::string& path() const { return path_; }
  std::size_t size() const { return size_; }

 private:
  [[noreturn]] void refuse_to_store() const;

  std::string folder_;
  std::string path_;
  Descriptor file_;
  std::size_t size_ = 0;
  std::shared_ptr<void> mapping_;
};

}  // namespace brlabel::server
