#include "core/readers/layout_fields.hpp"

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/file_kind.hpp"

namespace brlabel {

std::vector<LayoutField> layout_fields(ByteView file) {
  if (kind_of_file(file) != FileKind::lbx) {
    throw Error("The file is no P-touch Editor layout, or is damaged; save it as .lbx in the editor.");
  }
  return load_module<LayoutReader>("lbx").list_fields(file);
}

}  // namespace brlabel
