#pragma once

#include "core/formats/document.hpp"
#include "core/printing/label_job.hpp"
#include "core/printing/page_order.hpp"

namespace brlabel {

// A document that has been opened and checked, so that printing it is not expected to fail.
class DocumentJob {
 public:
  // Throws Error for a file that is damaged, unsupported or past a limit, or if no page is selected.
  DocumentJob(Bytes file, const Model& model, Target target, PageOrder order, LabelJob& labels);

  int label_count() const { return static_cast<int>(selected_.size()) * order_.copies; }
  // Stops between labels on an interrupt.
  void print() const;

 private:
  std::vector<int> pages_on_label(int number) const;
  void print_label(int number, int copies) const;

  Target target_;
  PageOrder order_;
  LabelJob& labels_;
  std::unique_ptr<Document> document_;
  std::vector<int> selected_;
};

}  // namespace brlabel
