#include "core/printing/document_source.hpp"

#include <algorithm>
#include <limits>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {

DocumentSource::DocumentSource(std::unique_ptr<Document> document, Target target, PageOrder order,
                               LabelRenderer& labels)
    : target_(std::move(target)), order_(std::move(order)), labels_(labels), document_(std::move(document)) {
  const PrintSettings& settings = labels.settings();
  const int per_label = settings.appearance.pages_per_label;
  const int count = (document_->page_count() + per_label - 1) / per_label;
  selected_ = order_.select(count);
  if (selected_.empty()) throw Error("No page is selected; the document has ", count, ".");
  // Making the first page's labels checks that page, and saves reading it twice. A layout gives its notes
  // only when it is checked.
  for (const int number : std::span(selected_).subspan(document_->makes_labels() ? 0 : 1)) {
    for (const int index : pages_on_label(number)) {
      if (interrupted()) throw Interrupted();
      document_->check_page(index, settings.appearance.overrides);
    }
  }
  first_labels_ = make_labels(selected_[0]);
}

std::vector<int> DocumentSource::pages_on_label(int number) const {
  const int per_label = labels_.settings().appearance.pages_per_label;
  std::vector<int> indices;
  for (int index = (number - 1) * per_label; index < std::min(number * per_label, document_->page_count());
       ++index) {
    indices.push_back(index);
  }
  return indices;
}

std::vector<Label> DocumentSource::make_labels(int number) const {
  std::vector<std::unique_ptr<Page>> owners;
  std::vector<const Page*> pages;
  for (const int index : pages_on_label(number)) {
    pages.push_back(owners.emplace_back(document_->page(index)).get());
  }
  std::vector<Label> labels = labels_.make(pages, target_, labels_.settings().appearance, number,
                                           document_->makes_labels() ? Origin::laid_out : Origin::foreign);
  if (order_.reverse) std::reverse(labels.begin(), labels.end());
  return labels;
}

bool DocumentSource::may_be_divided(int number) const {
  if (document_->makes_labels()) return false;
  const std::vector<int> indices = pages_on_label(number);
  return any_of(indices, [&](int index) {
    return may_hold_labels(document_->page(index)->shape(), target_.print_area,
                           labels_.settings().appearance.overrides);
  });
}

int DocumentSource::copies_of(int number) const {
  return document_->copies_of(pages_on_label(number).front());
}

int DocumentSource::label_count() const {
  std::int64_t count = 0;
  for (const int number : selected_) {
    const bool made = number == selected_[0];
    // How many labels a later sheet holds is known only when its turn comes.
    if (!made && may_be_divided(number)) return 0;
    count += (made ? std::ssize(first_labels_) : 1) * copies_of(number) * order_.copies;
  }
  return static_cast<int>(std::min<std::int64_t>(count, std::numeric_limits<int>::max()));
}

bool DocumentSource::print_next() {
  const int rounds = order_.collate && (selected_.size() > 1 || first_labels_.size() > 1) ? order_.copies : 1;
  if (printed_ == selected_.size() * rounds) return false;
  const int number = selected_[printed_++ % selected_.size()];
  if (const int copies = copies_of(number) * (order_.copies / rounds); copies > 0) {
    labels_.print(number == selected_[0] ? first_labels_ : make_labels(number), copies);
  }
  return true;
}

}  // namespace brlabel
