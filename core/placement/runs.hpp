#pragma once

#include "core/document/overrides.hpp"
#include "core/document/page.hpp"
#include "core/document/print_area.hpp"

namespace brlabel {

// The labels of one page, as a run sees them.
struct PageLabels {
  Size page;
  std::vector<Cutout> labels;
  bool in_place = false;              // the page keeps its place across the tape, and is only cut to length
  std::optional<Area> original_page;  // that an application laid on its paper
};

// Sorts the pages of a job into runs of pages that are alike. A run has one crop, the smallest that holds the
// ink of each of its labels, and so one turn, scale and length.
class Runs {
 public:
  struct Member {
    std::size_t run = 0;
    std::vector<std::size_t>
        slots;  // for each label, the one of the run's first page that lies where it does
  };

  Runs(const PrintArea& print_area, const Overrides& overrides)
      : print_area_(print_area), overrides_(overrides) {}

  // Empty for a page whose own labels differ in size.
  std::optional<Member> join(const PageLabels& page);
  // Gives the page what its run has come to have in common.
  void share(const Member& member, PageLabels& page) const;

 private:
  struct Run {
    PageLabels first;
    Ink crop;  // from the corner of a slot
    Size least;
    double largest_scale = 0;
    double smallest_scale = 0;
  };

  std::optional<Run> with_page(Run run, const PageLabels& page, const std::vector<std::size_t>& slots) const;
  double scale_of(const PageLabels& page, const Ink& ink) const;

  PrintArea print_area_;
  Overrides overrides_;
  std::vector<Run> runs_;
};

}  // namespace brlabel
