#include "core/base/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "core/base/error.hpp"
#include "core/base/file_guard.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {
namespace {

[[noreturn]] void refuse_size(const std::string& name, std::size_t limit) {
  throw Error(name, " is larger than the limit of ", static_cast<double>(limit) / (1 << 20),
              " MB; split it into smaller files.");
}

Descriptor create_file(const std::string& path, OutputKind kind) {
  if (path != "-") check_may_replace(path, kind);
  Descriptor file(path == "-" ? dup(STDOUT_FILENO)
                              : open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file) throw Error("Cannot create ", path, " (", last_system_error(), "); choose another place.");
  return file;
}

}  // namespace

Descriptor::~Descriptor() {
  if (fd_ >= 0) close(fd_);
}

std::string last_system_error() { return std::strerror(errno); }

Descriptor open_for_reading(const std::string& path) {
  Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) {
    throw Error("Cannot open ", path, " (", last_system_error(), "); check its name and permissions.");
  }
  note_input(file.get());
  return file;
}

Descriptor open_for_writing(const std::string& path) { return create_file(path, OutputKind::other); }

Bytes read_file(const std::string& path, std::size_t limit) {
  const Descriptor file = open_for_reading(path);
  const std::string name = path == "-" ? "standard input" : path;
  Bytes content;
  if (struct stat facts = {}; fstat(file.get(), &facts) == 0 && S_ISREG(facts.st_mode)) {
    if (static_cast<std::uint64_t>(facts.st_size) > limit) refuse_size(name, limit);
    content.reserve(static_cast<std::size_t>(facts.st_size));
  }
  std::array<std::uint8_t, 1 << 16> chunk{};
  while (const std::size_t count = read_some(file.get(), chunk, name)) {
    if (content.size() + count > limit) refuse_size(name, limit);
    append(content, ByteView(chunk).first(count));
  }
  if (interrupted()) throw Interrupted();
  return content;
}

void write_file(const std::string& path, ByteView bytes) {
  const OutputKind kind = text_of(bytes).starts_with("\x89PNG") ? OutputKind::picture : OutputKind::other;
  write_all(create_file(path, kind).get(), bytes, path);
}

void make_directories(const std::string& path) {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    if (mkdir(path.substr(0, end).c_str(), 0777) != 0 && errno != EEXIST) {
      throw Error("Cannot create the folder ", path, " (", last_system_error(), "); choose another place.");
    }
  }
}

ReadBytes reader_of(ByteView bytes) {
  return [bytes](std::span<std::uint8_t> buffer) mutable {
    const std::size_t count = std::min(buffer.size(), bytes.size());
    std::copy_n(bytes.begin(), count, buffer.begin());
    bytes = bytes.subspan(count);
    return count;
  };
}

bool is_socket(int fd) {
  struct stat facts = {};
  return fstat(fd, &facts) == 0 && S_ISSOCK(facts.st_mode);
}

std::size_t read_some(int fd, std::span<std::uint8_t> buffer, std::string_view name) {
  while (!interrupted()) {
    const ssize_t count = read(fd, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) {
      throw Error("Cannot read ", name, " (", last_system_error(), "); check that it is a file.");
    }
  }
  return 0;
}

void write_all(int fd, ByteView bytes, std::string_view name) {
  while (!bytes.empty()) {
    const ssize_t count = write(fd, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      throw Error("Cannot write to ", name, " (", last_system_error(), "); check it and try again.");
    }
  }
}

}  // namespace brlabel
