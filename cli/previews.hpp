#pragma once

#include "core/printing/print_job.hpp"

namespace brlabel::cli {

// Whether the words start as the shell's list for `*.png` would.
bool is_sorted_pair_of_pngs(const std::vector<std::string>& words);

// Draws each label as a PNG, and prints its path. With "-" they go to standard output, and a terminal gets
// characters that show them. Throws Error.
void write_previews(PrintJob& job, const std::string& first_path, bool replace_only_previews);

}  // namespace brlabel::cli
