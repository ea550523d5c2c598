#pragma once

#include <functional>
#include <string>
#include <utility>

#include "core/base/bytes.hpp"

namespace brlabel {

// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int fd) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    const Descriptor old(std::exchange(fd_, std::exchange(other.fd_, -1)));
    return *this;
  }
  ~Descriptor();

  int get() const { return fd_; }
  explicit operator bool() const { return fd_ >= 0; }

 private:
  int fd_ = -1;
};

// All of these throw Error. The path "-" means standard input or standard output.
Descriptor open_for_reading(const std::string& path);
Descriptor open_for_writing(const std::string& path);
// Refuses more than `limit` bytes.
Bytes read_file(const std::string& path, std::size_t limit);
void write_file(const std::string& path, ByteView bytes);
void make_directories(const std::string& path);

// Returns 0 at the end of the input, and when an interrupt breaks the wait. `name` is for the error message.
std::size_t read_some(int fd, std::span<std::uint8_t> buffer, std::string_view name);
void write_all(int fd, ByteView bytes, std::string_view name);

// Fills the start of the buffer and returns how much of it; 0 at the end of the input.
using ReadBytes = std::function<std::size_t(std::span<std::uint8_t>)>;
// The bytes must outlive the result.
ReadBytes reader_of(ByteView bytes);

bool is_socket(int fd);

// What errno says, as text.
std::string last_system_error();

}  // namespace brlabel
