#pragma once

#include "core/document/archive.hpp"
#include "core/readers/lbx/layout.hpp"

namespace brlabel::lbx {

// The sheet of that name or number, or else the one that was open when the layout was saved. Pictures are
// only named. Throws Error.
Layout read_layout(Archive& archive, int dpi, const std::optional<std::string>& sheet_name);

}  // namespace brlabel::lbx
