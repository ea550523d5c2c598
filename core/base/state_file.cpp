#include "core/base/state_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

constexpr std::size_t largest_state_file = std::size_t{64} << 20U;

Descriptor open_state(const std::string& path, int flags) {
  return Descriptor(open(path.c_str(), flags | O_CLOEXEC | O_NOFOLLOW, 0600));
}

[[noreturn]] void refuse_to_store(const std::string& path) {
  throw Error("Cannot store ", path, " (", last_system_error(), "); check the disk.");
}

}  // namespace

bool StateFile::try_lock() {
  if (lock_) return true;
  is_new_ = is_new_ || access(path_.c_str(), F_OK) != 0;
  Descriptor file = open_state(path_, O_RDWR | O_CREAT);
  if (flock(file.get(), LOCK_EX | LOCK_NB) != 0) return errno != EWOULDBLOCK;
  // Its last holder may just have replaced or removed it.
  if (struct stat facts = {}; fstat(file.get(), &facts) == 0 && facts.st_nlink == 0) return false;
  lock_ = std::move(file);
  return true;
}

std::string StateFile::read() const {
  const Descriptor file = open_state(path_, O_RDONLY);
  if (!file && errno == ENOENT) return "";
  // Not read_file, which an interrupt would end.
  const off_t size = lseek(file.get(), 0, SEEK_END);
  std::string text(std::clamp<off_t>(size, 0, largest_state_file), '\0');
  if (pread(file.get(), text.data(), text.size(), 0) == std::ssize(text)) return text;
  throw Error("Cannot read ", path_, " (", last_system_error(), "); check the disk.");
}

void StateFile::write(std::string_view text) {
  const std::string draft = path_ + ".new";
  Descriptor file = open_state(draft, O_WRONLY | O_CREAT | O_TRUNC);
  if (!file || (lock_ && flock(file.get(), LOCK_EX | LOCK_NB) != 0)) refuse_to_store(path_);
  write_all(file.get(), bytes_of(text), path_);
  move_durably(draft, path_);
  if (lock_) lock_ = std::move(file);
}

bool StateFile::is_void() const {
  struct stat facts = {};
  return !is_new_ && lstat(path_.c_str(), &facts) == 0 && facts.st_size == 0;
}

void StateFile::make_void() {
  is_new_ = false;
  fsync(open_state(path_, O_WRONLY | O_CREAT | O_TRUNC).get());
}

void StateFile::remove() {
  unlink(path_.c_str());
  lock_ = {};
}

void move_durably(const std::string& from, const std::string& to) {
  fsync(open_state(from, O_RDONLY).get());
  if (std::rename(from.c_str(), to.c_str()) != 0) refuse_to_store(to);
  fsync(open_state(to.substr(0, to.rfind('/') + 1) + '.', O_RDONLY).get());
}

std::string user_state_folder() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && cache[0] == '/') return concat(cache, "/brlabel");
  const char* home = std::getenv("HOME");
  return home != nullptr && home[0] == '/' ? concat(home, "/.cache/brlabel") : "";
}

}  // namespace brlabel
