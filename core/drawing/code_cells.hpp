#pragma once

#include "core/drawing/placeholders.hpp"

namespace brlabel::drawing {

// Looks at the cells that go into a code, where nobody will see that one is wrong. Throws Error for one that
// surely is, and returns a sentence about one that may be.
std::optional<std::string> check_code_cells(const Pattern& code, const Batch& batch, const Record& record);

}  // namespace brlabel::drawing
