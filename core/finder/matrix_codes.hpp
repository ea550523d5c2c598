#pragma once

#include "core/finder/page_analysis.hpp"

namespace brlabel {

// The QR, Data Matrix, Aztec and PDF417 codes that the marks make up.
Components find_matrix_codes(const PageAnalysis& analysis, const Components& marks);

}  // namespace brlabel
