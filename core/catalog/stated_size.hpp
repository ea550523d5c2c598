#pragma once

#include "core/base/units.hpp"

namespace brlabel {

// The size that a page states for itself.
struct StatedSize {
  Millimetres width;
  Millimetres length;
  bool custom = false;  // the user typed it, so it means a length of tape unless it is exactly a label's size

  bool operator==(const StatedSize&) const = default;
};

}  // namespace brlabel
