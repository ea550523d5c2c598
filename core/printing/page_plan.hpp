#pragma once

#include <memory>

#include "core/finder/finder.hpp"
#include "core/placement/runs.hpp"

namespace brlabel {

// What one look at a page has shown. It holds no pixels, so a job can keep one for each page.
struct PagePlan {
  // Without its labels, which are in `cut`. Empty for a page that is placed as it is.
  std::optional<Finding> finding;
  PageLabels cut;
  std::optional<Runs::Member> member;
  std::optional<PlacedImage> picture;  // which the page is printed as
  std::optional<std::optional<Ink>> ink;
  std::optional<Area> beyond_border;
  std::optional<Split> doubtful_grid;  // of a page that is placed as it is
  bool was_read = false;               // so any damage in it has been met

  int label_count() const { return std::max(static_cast<int>(cut.labels.size()), 1); }
};

// Plans the pages of a file together: look at each, add each in order, and then take their parts.
class Planner {
 public:
  struct Look {
    bool is_first = false;  // page of the file
    bool is_only = false;   // and is drawn at once, so what drawing it shows need not be found out before
  };

  Planner(const PrintArea& print_area, const Overrides& overrides)
      : print_area_(print_area), overrides_(overrides), runs_(print_area, overrides) {}

  // Draws the page at most once, coarsely. Throws Error if it cannot be placed. Any thread may call it.
  PagePlan look_at(const Page& page, Look look) const;
  void add(PagePlan& plan);
  // A page for each label, to be placed by the ordinary rules. They must not outlive `page`.
  std::vector<std::unique_ptr<Page>> parts_of(const Page& page, const PagePlan& plan,
                                              bool high_resolution) const;

 private:
  void search(const Page& page, Look look, PagePlan& plan) const;
  bool is_for_other_stock(const PageShape& shape) const;
  void measure(const Page& page, Look look, PagePlan& plan) const;
  std::optional<Area> original_page(const Page& page, const Area& ink) const;

  PrintArea print_area_;
  Overrides overrides_;
  Runs runs_;
};

}  // namespace brlabel
