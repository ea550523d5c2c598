#include "core/printing/document_job.hpp"

#include <limits>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {

DocumentJob::DocumentJob(std::unique_ptr<Document> document, Target target, PageOrder order, LabelJob& labels)
    : target_(std::move(target)), order_(std::move(order)), labels_(labels), document_(std::move(document)) {
  const PrintSettings& settings = labels.settings();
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

int DocumentJob::copies_of(int number) const { return document_->copies_of(pages_on_label(number).front()); }

int DocumentJob::label_count() const {
  std::int64_t count = 0;
  for (const int number : selected_) count += std::int64_t{copies_of(number)} * order_.copies;
  return static_cast<int>(std::min<std::int64_t>(count, std::numeric_limits<int>::max()));
}

bool DocumentJob::print_next() {
  const int rounds = order_.collate && selected_.size() > 1 ? order_.copies : 1;
  if (printed_ == selected_.size() * rounds) return false;
  const int number = selected_[printed_++ % selected_.size()];
  if (const int copies = copies_of(number) * (order_.copies / rounds); copies > 0)
    print_label(number, copies);
  return true;
}

}  // namespace brlabel
