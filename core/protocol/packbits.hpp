#pragma once

#include <optional>

#include "core/base/bytes.hpp"

namespace brlabel {

inline constexpr std::size_t longest_packbits_line = 191;

// Appends the shortest PackBits form of one raster line. A line that does not shrink becomes one literal, as
// the manuals ask, where one literal can hold it.
void append_packed(Bytes& out, ByteView line);

// Empty when the data ends inside a run or holds the header 80, which no manual gives a meaning.
std::optional<Bytes> unpack(ByteView packed);

}  // namespace brlabel
