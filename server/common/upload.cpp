#include "server/common/upload.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>

#include "server/common/state_folder.hpp"

namespace brlabel::server {
namespace {

std::atomic<std::uint64_t> uploads_begun = 0;

}  // namespace

Upload::Upload(std::string folder)
    : folder_(std::move(folder)), path_(concat(folder_, "/upload-", ++uploads_begun)) {
  make_own_folder(folder_);
  // A new file, so that a link of this name, hard or soft, leads nowhere.
  unlink(path_.c_str());
  file_ = Descriptor(open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  if (!file_) refuse_to_store();
}

void Upload::refuse_to_store() const {
  if (errno == ENOSPC || errno == EDQUOT) throw DiskFull();
  throw Error("The server cannot store the upload (", last_system_error(), "); check its disk.");
}

void Upload::write(ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) refuse_to_store();
    size_ += static_cast<std::size_t>(count);
    bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
}

void Upload::write_file(const std::string& path) {
  const Descriptor source(open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_CLOEXEC));
  if (!source) throw Error("The server cannot read ", path, " (", last_system_error(), "); check its disk.");
  Bytes buffer(1 << 16);
  while (const std::size_t count = read_some(source.get(), buffer, path)) {
    write(ByteView(buffer).first(count));
  }
}

ByteView Upload::bytes() {
  if (size_ > 0 && !mapping_) {
    void* const start = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.get(), 0);
    if (start == MAP_FAILED) refuse_to_store();
    mapping_.reset(start, [size = size_](void* mapped) { munmap(mapped, size); });
  }
  return {static_cast<const std::uint8_t*>(mapping_.get()), size_};
}

Upload::~Upload() { unlink(path_.c_str()); }

}  // namespace brlabel::server
