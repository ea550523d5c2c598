#pragma once

#include "core/base/bytes.hpp"
#include "core/catalog/media.hpp"

// The description of a roll that TD printers take with ESC i U w. No manual gives its layout; this one agrees
// with the blocks in Brother's own command files.
namespace brlabel {

inline constexpr std::size_t media_block_size = 127;

Bytes media_block(const Medium& medium);

// The roll that a block describes. Throws Error when its printable area does not lie on the head.
Medium medium_from_block(const Model& model, ByteView block);

}  // namespace brlabel
