#pragma once

#include <optional>
#include <string>

#include "core/base/bytes.hpp"

namespace brlabel {

struct DecodedText {
  std::string utf8;  // without a byte-order mark
  bool assumed_windows_1252 = false;
};

// A text file as people save it: UTF-8, UTF-16 or UTF-32, marked or not, and otherwise Windows-1252 if it
// looks Western. A mark in the file outranks `encoding`. Empty when the bytes are not text in that encoding.
std::optional<DecodedText> decode_text(ByteView file, const std::optional<std::string>& encoding = {});

// What to tell the user when decode_text assumes or fails.
std::string assumed_encoding_note();
std::string unknown_encoding_sentence(const std::optional<std::string>& encoding);

}  // namespace brlabel
