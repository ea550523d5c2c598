#include "core/printing/document_source.hpp"

#include <algorithm>
#include <limits>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {

DocumentSource::DocumentSource(std::unique_ptr<Document> document, Target target, PageOrder order,
                               LabelRenderer& labels, Start start)
    : document_(std::move(document)),
      origin_(document_->makes_labels() ? Origin::laid_out : Origin::foreign),
      target_(std::move(target)),
      order_(std::move(order)),
      labels_(labels),
      appearance_(labels.settle(target_, labels.settings().appearance, origin_)),
      planner_(target_.print_area, appearance_.overrides) {
  const int per_label = appearance_.pages_per_label;
  const int count = (document_->page_count() + per_label - 1) / per_label;
  for (const int number : order_.select(count)) {
    const int first = (number - 1) * per_label;
    selected_.push_back(
        {number, first, std::min(per_label, document_->page_count() - first), document_->copies_of(first)});
  }
  if (selected_.empty()) throw Error("No page is selected; the document has ", count, ".");
  const bool is_only = selected_.size() == 1;
  {
    InOrder<std::vector<PagePlan>> looks(
        selected_.size(), document_->is_thread_safe(), [&](std::size_t index) {
          std::vector<PagePlan> plans =
              look_at(selected_[index], {.is_first = index == 0, .is_only = is_only});
          // Drawing the first labels checks their pages, and saves reading those twice.
          const bool is_drawn_now = index == 0 && start == Start::at_once;
          for (int page = 0; page < selected_[index].page_count; ++page) {
            if (!plans.empty() && (plans[page].was_read || is_drawn_now)) continue;
            document_->check_page(selected_[index].first_page + page,
                                  labels_.settings().appearance.overrides);
          }
          return plans;
        });
    for (Selected& selected : selected_) {
      if (interrupted()) throw Interrupted();
      selected.plans = looks.next();
      for (PagePlan& plan : selected.plans) planner_.add(plan);
    }
  }
  if (start == Start::at_once) first_labels_ = labels_of(draw(selected_[0]), true, selected_[0].number);
}

std::vector<PagePlan> DocumentSource::look_at(const Selected& selected, Planner::Look look) const {
  std::vector<PagePlan> plans;
  if (origin_ == Origin::laid_out) return plans;
  // Pages that share a label have no border of their own.
  look.is_only = look.is_only || appearance_.pages_per_label > 1;
  for (int page = 0; page < selected.page_count; ++page) {
    plans.push_back(planner_.look_at(*document_->page(selected.first_page + page), look));
    look.is_first = false;
  }
  return plans;
}

LabelRenderer::Drawn DocumentSource::draw(const Selected& selected) const {
  const PagePlan as_it_is;
  std::vector<std::unique_ptr<Page>> owners;
  std::vector<LabelRenderer::Planned> pages;
  pages.reserve(selected.page_count);
  for (int page = 0; page < selected.page_count; ++page) {
    pages.push_back({*owners.emplace_back(document_->page(selected.first_page + page)),
                     selected.plans.empty() ? as_it_is : selected.plans[page]});
  }
  return LabelRenderer::draw(pages, planner_, target_, appearance_, origin_);
}

std::vector<Label> DocumentSource::labels_of(LabelRenderer::Drawn drawn, bool is_first_round, int number) {
  if (is_first_round) labels_.tell_of(drawn, number);
  std::vector<Label> labels = labels_.labels_of(std::move(drawn));
  if (order_.reverse) std::reverse(labels.begin(), labels.end());
  return labels;
}

void DocumentSource::show_pages(const WatchPage& watch) const {
  for (const Selected& selected : selected_) {
    for (int page = 0; page < selected.page_count && !interrupted(); ++page) {
      watch(*document_->page(selected.first_page + page),
            selected.plans.empty() ? PagePlan{} : selected.plans[page], target_.print_area.dpi);
    }
  }
}

int DocumentSource::labels_in(const Selected& selected) const {
  if (first_labels_ && &selected == selected_.data()) return static_cast<int>(first_labels_->size());
  int parts = selected.plans.empty() ? 1 : 0;
  for (const PagePlan& plan : selected.plans) parts += plan.label_count();
  return (parts + appearance_.pages_per_label - 1) / appearance_.pages_per_label;
}

int DocumentSource::label_count() const {
  std::int64_t count = 0;
  for (const Selected& selected : selected_) {
    count += std::int64_t{labels_in(selected)} * selected.copies * order_.copies;
  }
  return static_cast<int>(std::min<std::int64_t>(count, std::numeric_limits<int>::max()));
}

std::size_t DocumentSource::rounds() const {
  return order_.collate && (selected_.size() > 1 || labels_in(selected_[0]) > 1) ? order_.copies : 1;
}

bool DocumentSource::print_next() {
  if (!first_labels_) first_labels_ = labels_of(draw(selected_[0]), true, selected_[0].number);
  const std::size_t count = selected_.size();
  if (printed_ == count * rounds()) return false;
  const bool is_first_round = printed_ < count;
  const std::size_t index = printed_++ % count;
  const int copies = selected_[index].copies * (order_.copies / static_cast<int>(rounds()));
  if (index == 0) {
    ahead_.emplace(count - 1, document_->is_thread_safe(), [this](std::size_t before) {
      const Selected& selected = selected_[before + 1];
      return selected.copies > 0 ? draw(selected) : LabelRenderer::Drawn{};
    });
  }
  std::vector<Label> labels =
      index == 0 ? *first_labels_ : labels_of(ahead_->next(), is_first_round, selected_[index].number);
  if (copies > 0) labels_.print(std::move(labels), copies);
  return true;
}

}  // namespace brlabel
