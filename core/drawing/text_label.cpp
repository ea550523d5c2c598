#include "core/drawing/text_label.hpp"

#include "core/base/module.hpp"

namespace brlabel {

std::unique_ptr<Document> make_text_labels(const TextLabel& label, const ReadContext& context) {
  return load_module<MakeTextLabels>("text_labels")(label, context);
}

}  // namespace brlabel
