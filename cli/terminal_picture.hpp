#pragma once

#include <string>
#include "core/image/label.hpp"

namespace brlabel::cli {

// The label in braille characters, black and red on white, at most `columns` wide. A long narrow one is
// turned to lie along the lines. `feed` is the blank length at each end of tape.
std::string terminal_picture(const Label& label, Dots feed, int columns);

}  // namespace brlabel::cli
