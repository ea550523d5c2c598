#include "core/base/module.hpp"
#include "core/layout/layout_fields.hpp"
#include "core/layout/text_label.hpp"

namespace brlabel {

std::unique_ptr<Document> make_text_labels(const TextLabel& label, const ReadSettings& settings) {
  return load_module<MakeTextLabels>("layout")(label, settings);
}

std::vector<LayoutField> layout_fields(ByteView file) {
  return load_module<LayoutReader>("lbx").list_fields(file);
}

}  // namespace brlabel
