#include "core/transport/snmp_message.hpp"

#include "core/base/text.hpp"

namespace brlabel::snmp {
namespace {

Bytes element(Tag tag, ByteView content) {
  Bytes bytes{static_cast<std::uint8_t>(tag)};
  const std::int64_t size = std::ssize(content);
  if (size < 0x80) {
    bytes.push_back(byte_of(size));
  } else {
    append(bytes, {0x82, byte_of(size, 1), byte_of(size, 0)});
  }
  append(bytes, content);
  return bytes;
}

Bytes element(Tag tag, std::initializer_list<Bytes> parts) {
  Bytes content;
  for (const Bytes& part : parts) append(content, part);
  return element(tag, content);
}

Bytes integer_element(std::uint32_t number) {
  return element(Tag::integer, Value::of_number(Tag::integer, number).content);
}

// Seven bits a byte, and the first two arcs share a number.
Bytes oid_content(std::string_view oid) {
  std::vector<std::uint32_t> arcs;
  for (const std::string& arc : split(oid, '.')) {
    if (const auto number = parse_integer(arc)) arcs.push_back(*number);
  }
  if (arcs.size() < 2) return {};
  arcs[1] += 40 * arcs[0];
  Bytes content;
  for (const std::uint32_t arc : std::span(arcs).subspan(1)) {
    for (int shift = 28; shift > 0; shift -= 7) {
      if (arc >> shift != 0) content.push_back(byte_of(arc >> shift | 0x80U));
    }
    content.push_back(byte_of(arc & 0x7FU));
  }
  return content;
}

// Reads elements in turn. After a fault all it returns is empty, and the flag it was given is cleared.
class BerReader {
 public:
  BerReader(ByteView bytes, bool& valid) : rest_(bytes), valid_(valid) {}

  Tag next_tag() const { return rest_.empty() ? Tag::null : Tag{rest_[0]}; }

  ByteView take(Tag tag) {
    valid_ = valid_ && rest_.size() >= 2 && next_tag() == tag;
    if (!valid_) return {};
    const std::size_t length_bytes = rest_[1] < 0x80 ? 0 : rest_[1] - 0x80;
    valid_ = length_bytes <= 4 && rest_.size() >= 2 + length_bytes;
    if (!valid_) return {};
    std::size_t size = length_bytes == 0 ? rest_[1] : 0;
    for (const std::uint8_t byte : rest_.subspan(2, length_bytes)) size = size << 8U | byte;
    rest_ = rest_.subspan(2 + length_bytes);
    valid_ = size <= rest_.size();
    if (!valid_) return {};
    const ByteView content = rest_.first(size);
    rest_ = rest_.subspan(size);
    return content;
  }

  BerReader enter(Tag tag) { return {take(tag), valid_}; }

  Value take_value() {
    const Tag tag = next_tag();
    const ByteView content = take(tag);
    return {tag, Bytes(content.begin(), content.end())};
  }

  std::uint32_t take_number() {
    const std::optional<std::uint32_t> number = take_value().number();
    valid_ = valid_ && number;
    return number.value_or(0);
  }

  std::string take_oid() {
    std::string oid;
    std::uint32_t arc = 0;
    for (const std::uint8_t byte : take(Tag::object_id)) {
      valid_ = valid_ && arc >> 24U == 0;
      arc = arc << 7U | (byte & 0x7FU);
      if (byte >= 0x80) continue;
      const std::uint32_t first = std::min(arc / 40, 2U);
      oid += oid.empty() ? concat('.', first, '.', arc - 40 * first) : concat('.', arc);
      arc = 0;
    }
    return oid;
  }

 private:
  ByteView rest_;
  bool& valid_;
};

}  // namespace

Value Value::of_number(Tag tag, std::uint32_t number) {
  Value value{tag};
  int size = 1;
  while (std::uint64_t{number} >> (8 * size - 1) != 0) ++size;
  while (size-- > 0) value.content.push_back(byte_of(number, size));
  return value;
}

std::optional<std::uint32_t> Value::number() const {
  const bool is_number = tag == Tag::integer || (tag >= Tag::counter && tag <= Tag{0x43});
  if (!is_number || content.empty() || content.size() > 5 || (content.size() == 5 && content[0] != 0)) {
    return std::nullopt;
  }
  std::uint32_t number = 0;
  for (const std::uint8_t byte : content) number = number << 8U | byte;
  return number;
}

Bytes encode(const Message& message) {
  const Bytes variable = element(Tag::sequence, {element(Tag::object_id, oid_content(message.oid)),
                                                 element(message.value.tag, message.value.content)});
  const Bytes unit =
      element(message.kind, {integer_element(message.request_id), integer_element(message.error),
                             integer_element(message.error == 0 ? 0 : 1), element(Tag::sequence, variable)});
  return element(Tag::sequence,
                 {integer_element(0), element(Tag::octets, bytes_of(message.community)), unit});
}

std::optional<Message> decode(ByteView datagram) {
  bool valid = true;
  Message message;
  BerReader whole = BerReader(datagram, valid).enter(Tag::sequence);
  const std::uint32_t version = whole.take_number();
  message.community = text_of(whole.take(Tag::octets));
  message.kind = whole.next_tag();
  BerReader unit = whole.enter(message.kind);
  message.request_id = unit.take_number();
  message.error = unit.take_number();
  unit.take_number();
  BerReader variable = unit.enter(Tag::sequence).enter(Tag::sequence);
  message.oid = variable.take_oid();
  message.value = variable.take_value();
  return valid && version == 0 ? std::optional(message) : std::nullopt;
}

}  // namespace brlabel::snmp
