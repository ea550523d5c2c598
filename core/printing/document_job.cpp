#include "core/printing/document_job.hpp"

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {

DocumentJob::DocumentJob(Bytes file, const Model& model, Target target, PageOrder order, LabelJob& labels)
    : target_(std::move(target)), order_(std::move(order)), labels_(labels) {
  const PrintSettings& settings = labels.settings();
  // A wider feed margin leaves less of the longest label to print on.
  if (target_.medium.is_tape()) {
    target_.frame.longest = model.max_length - 2 * feed_lines(model, settings.job, {target_.medium});
  }
  document_ = open_document(std::move(file), {target_.frame, labels.keeps_red(target_)});
  const int per_label = settings.appearance.pages_per_label;
  const int count = (document_->page_count() + per_label - 1) / per_label;
  selected_ = order_.select(count);
  if (selected_.empty()) throw Error("No page is selected; the document has ", count, ".");
  for (const int number : selected_) {
    for (const int index : pages_on_label(number)) {
      if (interrupted()) throw Interrupted();
      document_->check_page(index, settings.appearance.layout);
    }
  }
}

std::vector<int> DocumentJob::pages_on_label(int number) const {
  const int per_label = labels_.settings().appearance.pages_per_label;
  std::vector<int> indices;
  for (int index = (number - 1) * per_label; index < std::min(number * per_label, document_->page_count());
       ++index) {
    indices.push_back(index);
  }
  return indices;
}

void DocumentJob::print_label(int number, int copies) const {
  std::vector<std::unique_ptr<Page>> owners;
  std::vector<const Page*> pages;
  for (const int index : pages_on_label(number)) {
    pages.push_back(owners.emplace_back(document_->page(index)).get());
  }
  labels_.print(pages, target_, labels_.settings().appearance, number, copies);
}

void DocumentJob::print() const {
  const int rounds = order_.collate && selected_.size() > 1 ? order_.copies : 1;
  for (int round = 0; round < rounds; ++round) {
    for (const int number : selected_) {
      if (interrupted()) return;
      print_label(number, order_.copies / rounds);
    }
  }
}

}  // namespace brlabel
