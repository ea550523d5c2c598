#pragma once

#include "core/formats/archive/archive.hpp"
#include "core/formats/lbx/template.hpp"

namespace brlabel::lbx {

// The sheet that was open when the layout was saved. Pictures are only named. Throws Error.
Template read_template(Archive& archive, int dpi);

}  // namespace brlabel::lbx
