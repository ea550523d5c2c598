#pragma once

#include "core/printing/document_source.hpp"

namespace brlabel {

// A document that waits behind others. It was checked and planned when it was added, and is closed until its
// turn, so that a job of many files holds one at a time.
class ReopenedSource final : public LabelSource {
 public:
  using Open = std::function<std::unique_ptr<Document>()>;

  ReopenedSource(std::unique_ptr<DocumentSource> source, Open open);

  int label_count() const override { return source_->label_count(); }
  bool print_next() override;

 private:
  std::unique_ptr<DocumentSource> source_;
  Open open_;
};

}  // namespace brlabel
