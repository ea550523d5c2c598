#include "core/protocol/status_words.hpp"

#include <array>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

struct CodeWord {
  std::uint8_t code;
  std::string_view word;
};

// clang-format off
// Tape and ink share their codes.
constexpr auto colour_words = std::to_array<CodeWord>({
    {0x01, "white"}, {0x03, "clear"}, {0x04, "red"}, {0x05, "blue"}, {0x06, "yellow"}, {0x07, "green"},
    {0x08, "black"}, {0x09, "clear"}, {0x0A, "gold"}, {0x20, "matte white"}, {0x21, "matte clear"},
    {0x22, "matte silver"}, {0x23, "satin gold"}, {0x24, "satin silver"}, {0x30, "blue"}, {0x31, "red"},
    {0x40, "fluorescent orange"}, {0x41, "fluorescent yellow"}, {0x50, "berry pink"}, {0x51, "light grey"},
    {0x52, "lime green"}, {0x60, "yellow"}, {0x61, "pink"}, {0x62, "blue"}, {0x70, "white"}, {0x90, "white"},
    {0x91, "yellow"}, {0xF0, "cleaning"}, {0xF1, "stencil"},
});

// From 20 on they are the PT-P910BT's, which tells the level on mains too.
constexpr auto battery_words = std::to_array<CodeWord>({
    {0x00, "full"}, {0x01, "half"}, {0x02, "low"}, {0x03, "needs charging"}, {0x04, "on mains"},
    {0x20, "full"}, {0x22, "half"}, {0x23, "low"}, {0x24, "needs charging"},
    {0x30, "on mains"}, {0x32, "on mains"}, {0x33, "on mains"}, {0x34, "on mains"}, {0x37, "on mains"},
});
// clang-format on

std::string_view word_for(std::span<const CodeWord> words, std::uint8_t code) {
  for (const CodeWord& entry : words) {
    if (entry.code == code) return entry.word;
  }
  return {};
}

}  // namespace

std::string_view tape_kind_name(TapeKind kind) {
  switch (kind) {
    case TapeKind::laminated: return "laminated";
    case TapeKind::not_laminated: return "not laminated";
    case TapeKind::fabric: return "fabric";
    case TapeKind::tube_2_to_1:
    case TapeKind::tube_3_to_1: return "heat-shrink tube";
    case TapeKind::flag_labels: return "flag labels";
    case TapeKind::flexible: return "flexible";
    case TapeKind::satin: return "satin";
    case TapeKind::unusable: return "unusable";
  }
  return {};
}

std::string_view colour_name(std::uint8_t code) { return word_for(colour_words, code); }

std::string describe(const Cassette& cassette) {
  const std::string_view tape = colour_name(cassette.tape_colour);
  const std::string_view ink = colour_name(cassette.ink_colour);
  std::vector<std::string> parts;
  // Cleaning and stencil cassettes give that word for both.
  if (!tape.empty()) parts.push_back(ink.empty() || ink == tape ? concat(tape) : concat(ink, " on ", tape));
  if (const std::string_view kind = tape_kind_name(cassette.kind); !kind.empty()) parts.emplace_back(kind);
  return join(parts, ", ");
}

std::string_view battery_level(const Model& model, const Status& status) {
  return model.has(Feature::battery) ? word_for(battery_words, status.power) : "";
}

}  // namespace brlabel
