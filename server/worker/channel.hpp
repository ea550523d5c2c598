#pragma once

#include <cstring>
#include <optional>
#include <type_traits>

#include "core/base/error.hpp"
#include "core/base/file.hpp"

// What the server and its worker say to each other over a socket. Both are the same program, so plain structs
// travel as their bytes.
namespace brlabel::server {

inline constexpr int worker_socket = 3;
inline constexpr const char* worker_argument = "--worker";

struct Message {
  enum class Kind : std::uint8_t {
    task,         // to the worker: JSON
    status,       // to the worker, in answer to a question: an optional Status
    question,     // an optional RollNeed
    warning,      // a sentence
    label_count,  // an int
    page,         // PageFacts; these three make a Piece,
    opening,      // of a page,
    body,         // and alone it is data
    picture,      // a PNG
    facts,        // JSON
    bad_option,   // these three are the last: a sentence,
    failure,      // a sentence,
    done,         // or nothing
  };

  Kind kind = Kind::done;
  Bytes content;

  std::string text() const { return std::string(text_of(content)); }

  template <typename Plain>
  Plain as() const {
    static_assert(std::is_trivially_copyable_v<Plain>);
    Plain value{};
    if (content.size() != sizeof value) throw Error("The label maker has gone wrong; send the job again.");
    std::memcpy(static_cast<void*>(&value), content.data(), sizeof value);
    return value;
  }
};

template <typename Plain>
ByteView plain_bytes(const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  return {reinterpret_cast<const std::uint8_t*>(&value), sizeof value};
}

// Throws Error when the other side has gone.
void send_message(int socket, Message::Kind kind, ByteView content = {});
// Empty when the other side has gone.
std::optional<Message> receive_message(int socket);

}  // namespace brlabel::server
