#pragma once

#include "core/document/archive.hpp"
#include "core/readers/lbx/template.hpp"

namespace brlabel::lbx {

// The sheet that was open when the layout was saved. Pictures are only named. Throws Error.
Template read_template(Archive& archive, int dpi);

}  // namespace brlabel::lbx
