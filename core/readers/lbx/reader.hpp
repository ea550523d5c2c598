#pragma once

#include "core/document/archive.hpp"
#include "core/readers/lbx/layout.hpp"

namespace brlabel::lbx {

// The sheet that was open when the layout was saved. Pictures are only named. Throws Error.
Layout read_layout(Archive& archive, int dpi);

}  // namespace brlabel::lbx
