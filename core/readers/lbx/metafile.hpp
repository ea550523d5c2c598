#pragma once

#include "core/drawing/scene.hpp"

namespace brlabel::lbx {

// The shapes of a Windows metafile (WMF), as the editor's own templates hold them, stretched over `area`.
// Empty for another format, and for a metafile that draws more than polygons, lines, boxes and ellipses.
std::optional<std::vector<drawing::Shape>> read_metafile(ByteView file, const Area& area);

}  // namespace brlabel::lbx
