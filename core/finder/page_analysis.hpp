#pragma once

#include "core/document/page.hpp"
#include "core/finder/components.hpp"
#include "core/image/bitmap.hpp"

namespace brlabel {

// A coarse picture of a page, and the components in it.
class PageAnalysis {
 public:
  // Fine enough to tell bars from letters.
  static constexpr double dpi = 150;
  // How far below white the paper of a JPEG may be.
  static constexpr int white_paper_slack = 16;

  // The image covers `drawn` on a page of `page_size`.
  PageAnalysis(GreyImage image, const MmArea& drawn, Size page_size);
  // `dots_per_mm` says how large the page's dots are.
  static PageAnalysis of(const Page& page, double dots_per_mm);

  MmArea page() const { return {0, 0, page_size_.width, page_size_.height}; }
  const Components& components() const { return components_; }
  const GreyImage& image() const { return image_; }
  const Bitmap& ink() const { return ink_; }
  // Lighter tones are paper.
  std::uint8_t lightest_ink() const { return lightest_ink_; }
  bool has_grey_paper() const { return lightest_ink_ < GreyImage::paper - white_paper_slack; }
  // The side of a pixel.
  double pixel() const { return pixel_; }

  // Between the image's pixels and the page.
  Rect rect_of(const MmArea& area) const;
  MmArea area_under(const Rect& rect) const;

  // From 0 to 1.
  double inked_share(const MmArea& area) const;
  // Of no width if there is none.
  MmArea ink_bounds(const MmArea& area) const;

 private:
  GreyImage image_;
  MmArea drawn_;
  Size page_size_;
  double pixel_ = 1;
  std::uint8_t lightest_ink_ = GreyImage::paper;
  Bitmap ink_;
  Components components_;
};

// The steps of an analysis. Each puts the components that it finds in the place of the marks that they are
// made of.
void recognise_codes(const PageAnalysis& analysis, Components& components);
void recognise_ruling(const PageAnalysis& analysis, Components& components);

}  // namespace brlabel
