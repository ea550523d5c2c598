#pragma once

#include "core/document/page.hpp"
#include "core/finder/figures.hpp"
#include "core/image/bitmap.hpp"

namespace brlabel {

// A coarse picture of a page, and the figures in it.
class Survey {
 public:
  // Fine enough to tell bars from letters.
  static constexpr double dpi = 150;

  // The image covers `drawn` on a page of `page_size`.
  Survey(GreyImage image, const Area& drawn, Size page_size);
  // `dots_per_mm` says how large the page's dots are.
  static Survey of(const Page& page, double dots_per_mm);

  Area page() const { return {0, 0, page_size_.width, page_size_.height}; }
  const Figures& figures() const { return figures_; }
  const GreyImage& image() const { return image_; }
  // The side of a pixel.
  double pixel() const { return pixel_; }

  // Between the image's pixels and the page.
  Window window_of(const Area& area) const;
  Area area_under(const Window& window) const;

  // From 0 to 1.
  double inked_share(const Area& area) const;
  // Of no width if there is none.
  Area ink_bounds(const Area& area) const;

 private:
  GreyImage image_;
  Area drawn_;
  Size page_size_;
  double pixel_ = 1;
  Bitmap ink_;
  Figures figures_;
};

// The steps of a survey. Each puts the figures that it finds in the place of the marks that they are made of.
void recognise_codes(const Survey& survey, Figures& figures);
void recognise_ruling(const Survey& survey, Figures& figures);

}  // namespace brlabel
