#pragma once

#include "core/image/label.hpp"

namespace brlabel {

// A frame around the printable area, rulers in millimetres along its top and left sides, and the roll's name.
// On the black/red roll the frame is red.
Label self_test_label(const Medium& medium);

}  // namespace brlabel
