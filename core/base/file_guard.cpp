#include "core/base/file_guard.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>
#include <set>

#include "core/base/error.hpp"
#include "core/base/file.hpp"

namespace brlabel {
namespace {

std::atomic<bool> guarding_files = false;

// By device and inode, so that a link or another spelling of the path is the same file.
class InputFiles {
 public:
  void add(const struct stat& file) {
    const std::lock_guard lock(mutex_);
    files_.emplace(file.st_dev, file.st_ino);
  }
  bool has(const struct stat& file) {
    const std::lock_guard lock(mutex_);
    return files_.contains({file.st_dev, file.st_ino});
  }

 private:
  std::mutex mutex_;
  std::set<std::pair<dev_t, ino_t>> files_;
};

InputFiles& input_files() {
  static InputFiles files;
  return files;
}

bool starts_a_document(std::string_view start) {
  constexpr std::array signatures{"%PDF", "\x89PNG", "\xFF\xD8\xFF", "GIF8",  "BM",
                                  "II*",  "RIFF",    "PK\3\4",       "<?xml", "<svg"};
  return any_of(signatures, [&](const char* signature) { return start.starts_with(signature); });
}

}  // namespace

void guard_users_files() { guarding_files = true; }

std::string start_of_file(const std::string& path, std::size_t size) {
  if (struct stat facts = {}; stat(path.c_str(), &facts) != 0 || !S_ISREG(facts.st_mode)) return "";
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string start(size, '\0');
  start.resize(std::max<ssize_t>(read(file.get(), start.data(), size), 0));
  return start;
}

void note_input(int fd) {
  if (struct stat file = {}; guarding_files && fstat(fd, &file) == 0) input_files().add(file);
}

void check_may_replace(const std::string& path, OutputKind kind) {
  struct stat file = {};
  if (!guarding_files || stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode) || file.st_size == 0) {
    return;
  }
  const auto refuse = [&](const char* reason) {
    throw Error(path, reason, ", and would be lost; give the output another name.");
  };
  if (input_files().has(file)) refuse(" is an input of this command");
  const std::string start = start_of_file(path, 8);
  if (kind == OutputKind::picture && !start.starts_with("\x89PNG")) refuse(" is not a PNG picture");
  if (kind == OutputKind::other && starts_a_document(start)) refuse(" is a document or a picture");
}

}  // namespace brlabel
