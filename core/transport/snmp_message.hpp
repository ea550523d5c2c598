#pragma once

#include <optional>
#include <string>

#include "core/base/bytes.hpp"

// As much of SNMP version 1 as one GET needs; net-snmp would bring Perl with it.
namespace brlabel::snmp {

inline constexpr const char* model_oid = ".1.3.6.1.2.1.25.3.2.1.3.1";
inline constexpr const char* device_id_oid = ".1.3.6.1.4.1.2435.2.3.9.1.1.7.0";
inline constexpr const char* label_count_oid = ".1.3.6.1.2.1.43.10.2.1.4.1.1";

// BER tags.
enum class Tag : std::uint8_t {
  integer = 0x02,
  octets = 0x04,
  null = 0x05,
  object_id = 0x06,
  sequence = 0x30,
  counter = 0x41,
  get_request = 0xA0,
  response = 0xA2,
};

inline constexpr int no_such_name = 2;

struct Value {
  Tag tag = Tag::null;
  Bytes content;

  static Value of_number(Tag tag, std::uint32_t number);
  // Empty unless it is a number from 0 to 2^32 - 1.
  std::optional<std::uint32_t> number() const;
  bool operator==(const Value&) const = default;
};

// With one variable: one unknown name would fail a request for several.
struct Message {
  Tag kind = Tag::get_request;
  std::string community;
  std::uint32_t request_id = 0;
  std::uint32_t error = 0;
  std::string oid;  // ".1.3.6..."
  Value value;

  bool operator==(const Message&) const = default;
};

Bytes encode(const Message& message);
// Empty for anything but a well-formed version 1 message. Only its first variable is read.
std::optional<Message> decode(ByteView datagram);

}  // namespace brlabel::snmp
