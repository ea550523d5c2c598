#include "server/common/upload.hpp"

#include <unistd.h>

#include <atomic>

#include "core/base/text.hpp"

namespace brlabel::server {
namespace {

std::atomic<std::uint64_t> uploads_begun = 0;

}  // namespace

Upload::Upload(const std::string& folder)
    : path_(concat(folder, "/upload-", ++uploads_begun)), file_(open_for_writing(path_)) {}

void Upload::write(ByteView bytes) { write_all(file_.get(), bytes, "the server's disk"); }

Upload::~Upload() { unlink(path_.c_str()); }

}  // namespace brlabel::server
