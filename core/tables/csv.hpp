#pragma once

#include "core/tables/table.hpp"

namespace brlabel {

// Finds the encoding and the separator, where the options give none. Throws Error.
Worksheet read_csv(Bytes file, const TableOptions& options);

}  // namespace brlabel
