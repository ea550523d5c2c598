#include "server/common/state_folder.hpp"

#include <sys/statvfs.h>

#include <filesystem>

#include "core/base/file.hpp"

namespace brlabel::server {
namespace {

namespace fs = std::filesystem;

// A record, its draft, a record of progress and a small document.
constexpr std::uintmax_t least_free_bytes = 64 << 10;
constexpr std::uintmax_t least_free_files = 4;

void refuse_if_link(const fs::path& path) {
  std::error_code absent;
  if (!fs::is_symlink(path, absent)) return;
  throw Error(path.string(),
              " is a link, and the server follows none inside its state folder; remove it, or "
              "put what it points to in its place.");
}

}  // namespace

bool is_disk_full(const std::string& folder) {
  struct statvfs disk = {};
  if (statvfs(folder.c_str(), &disk) != 0 || disk.f_blocks == 0) return false;
  return std::uintmax_t{disk.f_bavail} * disk.f_frsize < least_free_bytes ||
         (disk.f_files > 0 && disk.f_favail < least_free_files);
}

void open_state_folder(const std::string& folder) {
  make_directories(folder);
  // A disk of its own has a lost+found that only root may read.
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    refuse_if_link(entry.path());
  }
}

void make_own_folder(const std::string& path) {
  refuse_if_link(path);
  make_directories(path);
}

}  // namespace brlabel::server
