#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/formats/file_kind.hpp"
#include "core/layout/layout_fields.hpp"
#include "core/layout/text_label.hpp"

namespace brlabel {

std::unique_ptr<Document> make_text_labels(const TextLabel& label, const ReadSettings& settings) {
  return load_module<MakeTextLabels>("layout")(label, settings);
}

std::vector<LayoutField> layout_fields(ByteView file) {
  if (kind_of_file(file) != FileKind::lbx) {
    throw Error("The file is no P-touch Editor layout, or is damaged; save it as .lbx in the editor.");
  }
  return load_module<LayoutReader>("lbx").list_fields(file);
}

}  // namespace brlabel
