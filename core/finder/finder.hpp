#pragma once

#include <string>

#include "core/document/overrides.hpp"
#include "core/document/page.hpp"
#include "core/document/print_area.hpp"

// Finds the labels on a page; docs/placement.md gives the rules.
namespace brlabel {

struct Finding {
  // In reading order. None for a blank page.
  std::vector<Cutout> labels;
  // As the user would name it: "a cut line", "the lower half".
  std::vector<std::string> left_out;
  std::optional<Split> grid;
  bool cuts_ink = false;  // the user's grid runs through text or a barcode
  bool in_doubt = false;  // the page is too large for a label, but none stands out
  double dots_per_mm = 0;
};

// An image that states no size, and has just the pixels of a sheet.
bool is_picture_of_sheet(const PageShape& page);
// Large enough to be searched for several labels.
bool is_large_page(const PageShape& page, const PrintArea& print_area);

Finding find_labels(const Page& page, const PrintArea& print_area, const Overrides& overrides);

// In the page's dots.
std::vector<CodeArea> find_codes(const Page& page, double dots_per_mm);

// One label of a page, which must outlive it.
class CutoutPage final : public Page {
 public:
  CutoutPage(const Page& page, Cutout cutout) : page_(page), cutout_(std::move(cutout)) {}

  PageShape shape() const override;
  Patch render(const View& view) const override { return page_.render(view); }

 private:
  const Page& page_;
  Cutout cutout_;
};

}  // namespace brlabel
