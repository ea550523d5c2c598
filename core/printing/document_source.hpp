#pragma once

#include "core/document/document.hpp"
#include "core/options/page_order.hpp"
#include "core/printing/label_renderer.hpp"
#include "core/printing/label_source.hpp"

namespace brlabel {

// A document that has been opened and checked, so that printing it is not expected to fail.
class DocumentSource final : public LabelSource {
 public:
  // Throws Error for a page that is damaged or past a limit, or if no page is selected.
  DocumentSource(std::unique_ptr<Document> document, Target target, PageOrder order, LabelRenderer& labels);

  int label_count() const override;
  bool print_next() override;

 private:
  std::vector<int> pages_on_label(int number) const;
  int copies_of(int number) const;
  std::vector<Label> make_labels(int number) const;
  bool may_be_divided(int number) const;

  Target target_;
  PageOrder order_;
  LabelRenderer& labels_;
  std::unique_ptr<Document> document_;
  std::vector<int> selected_;
  std::vector<Label> first_labels_;
  std::size_t printed_ = 0;
};

}  // namespace brlabel
