#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/image/tones.hpp"

namespace brlabel {

// What sets an image file apart from a page.
struct Picture {
  Size pixels;
  bool states_size = false;  // otherwise the page's size counts a pixel as a dot
  bool pixel_art = false;
  bool line_art = false;  // nearly all black or white, and mostly white
};

// Where a barcode lies on a page.
struct CodeArea {
  enum class Bars : std::uint8_t { none, upright, lying };

  Area box;
  Bars bars = Bars::none;
};

// A label that was found on a page.
struct Cutout {
  Ink ink;
  std::vector<CodeArea> codes;
  bool has_neighbours = false;                   // what lies around it must not print
  double true_scale = 1;                         // of an image that states no size, and was taken for a sheet
  std::uint8_t lightest_ink = GreyImage::paper;  // lighter tones are the grey paper of a scan
  std::optional<Ink> shared;                     // the crop of its run, which holds the ink
  std::optional<Turn> upright;                   // the turn that lets its words be read
  bool upright_is_guessed = false;               // from the shapes of letters
};

// A word that a file states, where it lies in the page's dots.
struct PageWord {
  Area box;
  std::string text;
  std::optional<Turn> upright;
};

// An image as an application has put it on a page.
struct PlacedImage {
  Area box;
  Size pixels;  // across and down the page
  bool is_opaque = true;
  bool is_turned_left = false;  // as GTK does to suit the paper
};

struct PageShape {
  Size size;
  std::optional<Area> drawn;  // the part that a CUPS raster covers
  std::optional<Picture> picture;
  // Called only where the ink matters, because it may have to render the page. Empty for a blank page.
  std::function<std::optional<Ink>()> find_ink;
  std::optional<Cutout> cutout;
  // The extent of its text and codes on the label, if it is known whether any lie in the unprintable border;
  // of no width if none do.
  std::optional<Area> beyond_border;

  bool is_pixels() const { return drawn || picture; }
};

// A page turned, then scaled, then laid with its corner at (left, top) of the label's dots.
struct View {
  Turn turn = Turn::none;
  double x_scale = 1;
  double y_scale = 1;  // doubled at 300 x 600 dpi
  double left = 0;
  double top = 0;
  Rect wanted;
  bool on_whole_dots =
      true;  // a drawing moves its corner there, so that artwork made for these dots meets them
};

// The turn that undoes `turn`.
constexpr Turn turn_back(Turn turn) { return static_cast<Turn>((4 - static_cast<int>(turn)) % 4); }

// The part of the wanted rectangle that the page covers.
struct Patch {
  Tones tones;
  Dots left = 0;
  Dots top = 0;
};

class Page {
 public:
  virtual ~Page() = default;
  // It refers to the page, and must not outlive it.
  virtual PageShape shape() const = 0;
  virtual Patch render(const View& view) const = 0;

  // What the file says beside the page's look. Pixels say none of it.
  virtual std::vector<PageWord> words() const { return {}; }
  // These are known only of a page that a browser or a viewer has laid on its paper.
  virtual std::optional<PlacedImage> only_image() const { return std::nullopt; }
  virtual std::vector<Area> clips() const { return {}; }
  // All of that image, also what lies beyond the page. Empty if it cannot be drawn by itself.
  virtual Patch render_only_image(const View& /*view*/) const { return {}; }
};

// What an image file states, in pixels an inch; 0 when it states nothing.
struct Resolution {
  double across = 0;
  double down = 0;
};

// A page that is already pixels: a CUPS raster or an image file.
class PixelPage final : public Page {
 public:
  // The pixels cover `drawn` on a page of `size`.
  PixelPage(Tones tones, Size size, Area drawn) : tones_(std::move(tones)), size_(size), drawn_(drawn) {}
  // An image file. Two resolutions that differ give the shape of a pixel, even where they give no size.
  PixelPage(Tones tones, Resolution stated, int head_dpi);
  PixelPage(Tones tones, double stated_dpi, int head_dpi)
      : PixelPage(std::move(tones), Resolution{stated_dpi, stated_dpi}, head_dpi) {}

  PageShape shape() const override;
  Patch render(const View& view) const override;

 private:
  Tones tones_;
  Size size_;
  Area drawn_;
  std::optional<Picture> picture_;
};

}  // namespace brlabel
