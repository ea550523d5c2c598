#include "server/worker/channel.hpp"

#include <sys/socket.h>

#include <array>

#include "server/common/limits.hpp"

namespace brlabel::server {
namespace {

bool receive_whole(int socket, std::span<std::uint8_t> buffer) {
  while (!buffer.empty()) {
    const ssize_t count = recv(socket, buffer.data(), buffer.size(), 0);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) buffer = buffer.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace

void send_message(int socket, Message::Kind kind, ByteView content) {
  const auto size = static_cast<std::int64_t>(content.size());
  const std::array head{static_cast<std::uint8_t>(kind), byte_of(size, 0), byte_of(size, 1), byte_of(size, 2),
                        byte_of(size, 3)};
  write_all(socket, head, "the label maker");
  write_all(socket, content, "the label maker");
}

std::optional<Message> receive_message(int socket) {
  std::array<std::uint8_t, 5> head{};
  if (!receive_whole(socket, head)) return std::nullopt;
  const std::size_t size = little_endian(ByteView(head).subspan(1));
  if (size > largest_upload) return std::nullopt;
  Message message{static_cast<Message::Kind>(head[0]), Bytes(size)};
  if (!receive_whole(socket, message.content)) return std::nullopt;
  return message;
}

}  // namespace brlabel::server
