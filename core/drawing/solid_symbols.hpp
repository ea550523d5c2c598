#pragma once

#include <functional>
#include "core/drawing/typesetter.hpp"

namespace brlabel::drawing {

// Those that have emoji in black, in order of preference.
inline constexpr const char* solid_symbol_fonts = "DejaVu Sans;Noto Sans Symbols2;Noto Sans Symbols;Symbola";

// Empty if no font has the symbol in black.
using FaceWithSymbol = std::function<std::optional<Face>(char32_t symbol, const Face& face)>;

// A colour emoji prints as a pale dither, so each is asked for as text, in a font that has it so. Sequences
// such as flags and families exist only in colour, and stay.
Text with_solid_symbols(Text text, const FaceWithSymbol& face_with);

}  // namespace brlabel::drawing
