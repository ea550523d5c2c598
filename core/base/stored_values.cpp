#include "core/base/stored_values.hpp"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <ctime>
#include <memory>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

constexpr int values_format = 1;
constexpr std::time_t seconds_until_stale = std::time_t{90} * 24 * 3600;

std::string state_file_stem(std::string_view name) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";
  std::string stem;
  for (const char& letter : name) {
    stem += has_text(plain, letter) ? concat(letter) : "_" + hex(bytes_of({&letter, 1}));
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

StoredValues::StoredValues(const std::string& folder, std::string_view kind, std::string_view name)
    : heading_(concat("brlabel ", kind, ' ', values_format, '\n')) {
  if (folder.empty() || name.empty()) return;
  try {
    make_directories(folder);
  } catch (const Error&) {
    return;
  }
  remove_stale_state(folder, concat('.', kind));
  if (access((folder + "/.").c_str(), W_OK) == 0) {
    file_.emplace(concat(folder, '/', state_file_stem(name), '.', kind));
  }
}

std::optional<StoredValues::Values> StoredValues::read() const try {
  const std::string text = file_ ? file_->read() : "";
  Values values;
  if (text.empty()) return values;
  if (!text.starts_with(heading_)) return std::nullopt;
  for (const std::string& line : split(text.substr(heading_.size()), '\n')) {
    if (line == "end") return values;
    const std::size_t space = line.find(' ');
    if (space != std::string::npos) values[line.substr(0, space)] = line.substr(space + 1);
  }
  return std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

void StoredValues::write(const Values& values) try {
  if (!file_ || std::exchange(written_, values) == values) return;
  std::string text = heading_;
  for (const auto& [name, value] : values) text += concat(name, ' ', value, '\n');
  file_->write(text + "end\n");
} catch (const Error&) {
  // Old values must not pass for the latest.
  written_.reset();
  file_->make_void();
}

void StoredValues::remove() {
  if (file_) file_->remove();
  file_.reset();
}

std::optional<std::uint32_t> number_in(const StoredValues::Values& values, std::string_view name) {
  const auto entry = values.find(name);
  if (entry == values.end()) return std::nullopt;
  const char* end = entry->second.data() + entry->second.size();
  std::uint32_t number = 0;
  const std::from_chars_result result = std::from_chars(entry->second.data(), end, number);
  return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

}  // namespace brlabel
