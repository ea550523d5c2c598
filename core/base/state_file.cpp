#include "core/base/state_file.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <ctime>
#include <memory>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

constexpr int state_format = 1;
constexpr std::size_t largest_state_file = 1 << 16;
constexpr std::time_t seconds_until_stale = std::time_t{90} * 24 * 3600;

std::string state_file_stem(std::string_view name) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";
  std::string stem;
  for (const char& letter : name) {
    stem += plain.find(letter) != std::string_view::npos ? concat(letter) : "_" + hex(bytes_of({&letter, 1}));
  }
  return stem;
}

void remove_stale_state(const std::string& folder, std::string_view ending) {
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(folder.c_str()), closedir);
  if (!listing) return;
  while (const dirent* entry = readdir(listing.get())) {
    const std::string path = concat(folder, '/', &entry->d_name[0]);
    struct stat facts = {};
    if (path.ends_with(ending) && lstat(path.c_str(), &facts) == 0 &&
        std::time(nullptr) - facts.st_mtime > seconds_until_stale) {
      unlink(path.c_str());
    }
  }
}

}  // namespace

StateFile::StateFile(const std::string& folder, std::string_view kind, std::string_view name)
    : path_(concat(folder, '/', state_file_stem(name), '.', kind)),
      heading_(concat("brlabel ", kind, ' ', state_format)) {
  if (folder.empty() || name.empty()) return;
  try {
    make_directories(folder);
  } catch (const Error&) {
    return;
  }
  remove_stale_state(folder, concat('.', kind));
  open();
}

void StateFile::open() {
  file_ = Descriptor(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0600));
}

bool StateFile::try_lock() {
  if (!file_) return true;
  if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0) return errno != EWOULDBLOCK;
  struct stat facts = {};
  if (fstat(file_.get(), &facts) != 0 || facts.st_nlink > 0) return true;
  // Its last holder removed it.
  open();
  return false;
}

std::optional<StateFile::Values> StateFile::read() const {
  std::string text(largest_state_file, '\0');
  const ssize_t size = file_ ? pread(file_.get(), text.data(), text.size(), 0) : 0;
  if (size == 0) return Values();
  if (size < 0 || !text.starts_with(heading_ + '\n')) return std::nullopt;
  text.resize(size);
  Values values;
  for (const std::string& line : split(text.substr(heading_.size() + 1), '\n')) {
    if (line == "end") return values;
    const std::size_t space = line.find(' ');
    if (space != std::string::npos) values[line.substr(0, space)] = line.substr(space + 1);
  }
  return std::nullopt;
}

// One write in place, which a signal cannot tear. What is left of a longer text stands after "end".
void StateFile::write(const Values& values) {
  if (!file_) return;
  std::string text = heading_ + '\n';
  for (const auto& [name, value] : values) text += concat(name, ' ', value, '\n');
  text += "end\n";
  if (pwrite(file_.get(), text.data(), text.size(), 0) != std::ssize(text) ||
      ftruncate(file_.get(), std::ssize(text)) != 0) {
    remove();
  }
}

void StateFile::remove() {
  if (file_) unlink(path_.c_str());
  file_ = {};
}

std::optional<std::uint32_t> number_in(const StateFile::Values& values, std::string_view name) {
  const auto entry = values.find(name);
  if (entry == values.end()) return std::nullopt;
  const char* end = entry->second.data() + entry->second.size();
  std::uint32_t number = 0;
  const std::from_chars_result result = std::from_chars(entry->second.data(), end, number);
  return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

std::string user_state_folder() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && cache[0] == '/') return concat(cache, "/brlabel");
  const char* home = std::getenv("HOME");
  return home != nullptr && home[0] == '/' ? concat(home, "/.cache/brlabel") : "";
}

}  // namespace brlabel
