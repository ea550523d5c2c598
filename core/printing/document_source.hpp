#pragma once

#include "core/base/in_order.hpp"
#include "core/document/document.hpp"
#include "core/options/page_order.hpp"
#include "core/printing/label_renderer.hpp"
#include "core/printing/label_source.hpp"

namespace brlabel {

// A document that has been opened, checked and planned, so that printing it is not expected to fail.
class DocumentSource final : public LabelSource {
 public:
  enum class Start : std::uint8_t { at_once, later };

  // Throws Error for a page that is damaged or past a limit, or if no page is selected.
  DocumentSource(std::unique_ptr<Document> document, Target target, PageOrder order, LabelRenderer& labels,
                 Start start = Start::at_once);

  int label_count() const override;
  bool print_next() override;
  void show_pages(const WatchPage& watch) const;

  // Lets go of the document and keeps its plan. The same document must be given back before it is printed.
  void close() { document_.reset(); }
  void reopen(std::unique_ptr<Document> document) { document_ = std::move(document); }

 private:
  // The pages that share a label, or the one that has its own.
  struct Selected {
    int number = 0;  // from 1
    int first_page = 0;
    int page_count = 0;
    int copies = 1;
    std::vector<PagePlan> plans;  // none for pages that were laid out as labels
  };

  std::vector<PagePlan> look_at(const Selected& selected, Planner::Look look) const;
  LabelRenderer::Drawn draw(const Selected& selected) const;
  std::vector<Label> labels_of(LabelRenderer::Drawn drawn, bool is_first_round, int number);
  int labels_in(const Selected& selected) const;
  std::size_t rounds() const;

  std::unique_ptr<Document> document_;
  Origin origin_;
  Target target_;
  PageOrder order_;
  LabelRenderer& labels_;
  Appearance appearance_;
  Planner planner_;
  std::vector<Selected> selected_;
  std::optional<std::vector<Label>> first_labels_;
  std::size_t printed_ = 0;
  std::optional<InOrder<LabelRenderer::Drawn>> ahead_;  // last, as its threads use the rest
};

}  // namespace brlabel
