#include "core/printing/explanation.hpp"

#include <array>

#include "core/base/module.hpp"
#include "core/base/text.hpp"
#include "core/document/document.hpp"
#include "core/image/palette_png.hpp"

namespace brlabel {
namespace {

constexpr int picture_dpi = 130;
constexpr double longest_picture = 1600;
constexpr int least_picture_width = 1000;
constexpr int picture_margin = 16;

// The palette has a ramp from ink to paper for each.
enum class Tint : std::uint8_t { plain, kept, left_out, outline };
constexpr int ramp_steps = 64;

Bytes tinted_palette() {
  using Colour = std::array<int, 3>;
  constexpr std::array<std::pair<Colour, Colour>, 4> ramps{{{{0, 0, 0}, {255, 255, 255}},
                                                            {{0, 0, 0}, {222, 247, 226}},
                                                            {{215, 20, 20}, {240, 240, 240}},
                                                            {{0, 135, 60}, {0, 135, 60}}}};
  Bytes palette;
  for (const auto& [ink, paper] : ramps) {
    for (int step = 0; step < ramp_steps; ++step) {
      for (int channel = 0; channel < 3; ++channel) {
        palette.push_back(byte_of(ink[channel] + (paper[channel] - ink[channel]) * step / (ramp_steps - 1)));
      }
    }
  }
  return palette;
}

class TintedPicture {
 public:
  TintedPicture(int width, int height)
      : width_(width), height_(height), rows_(static_cast<std::size_t>(width + 1) * height, ramp_steps - 1) {
    for (int y = 0; y < height; ++y) *(at(0, y) - 1) = 0;
  }

  void draw(const GreyImage& image, int left, int top) {
    for (int y = 0; y < image.height(); ++y) {
      std::transform(image.row(y), image.row(y) + image.width(), at(left, top + y),
                     [](std::uint8_t tone) { return byte_of(tone * ramp_steps / 256); });
    }
  }

  void tint(const Area& area, Tint tint) {
    const Rect rect = Rect::nearest_to(area.within(Rect{0, 0, width_, height_}.area()));
    for (int y = rect.top; y < rect.top + rect.height; ++y) {
      for (std::uint8_t& index : std::span(at(rect.left, y), rect.width)) {
        index = byte_of(index % ramp_steps + static_cast<int>(tint) * ramp_steps);
      }
    }
  }

  Bytes png() const { return palette_png(width_, height_, picture_dpi, rows_, tinted_palette()); }

 private:
  std::uint8_t* at(int x, int y) { return rows_.data() + static_cast<std::size_t>(width_ + 1) * y + 1 + x; }

  int width_;
  int height_;
  Bytes rows_;
};

GreyImage set_in_type(const std::vector<std::string>& lines, int width) {
  if (!has_module("text")) return {};
  constexpr int type_dpi = 150;
  constexpr double longest_text = 4000;
  const std::unique_ptr<Document> text = load_module<OpenText>("text")(
      join(lines, "\n"), {.print_area = {.dpi = type_dpi, .width = 1.0 * width, .longest = longest_text}});
  const std::unique_ptr<Page> page = text->page(0);
  const Size size = page->shape().size;
  return page->render({.wanted = {0, 0, width, nearest(size.height)}}).tones.ink;
}

std::string signed_decimal(double value) { return concat(value >= 0 ? "+" : "", value); }

void add_score(std::vector<std::string>& lines, const std::string& what, const Score& score) {
  lines.push_back(concat(what, " scores ", signed_decimal(score.total), ", and needs ", sure_score, ":"));
  for (const Evidence& piece : score.pieces) {
    lines.push_back(concat("  ", signed_decimal(piece.weight), '\t', piece.name));
  }
}

}  // namespace

std::vector<std::string> reasons_for(const PagePlan& plan) {
  if (plan.picture) {
    return {"The page holds nothing but a picture, which is printed as its own file would be."};
  }
  if (!plan.finding) {
    return {"The page is placed as it is, by its size or by the options, and is not searched for labels."};
  }
  const Finding& finding = *plan.finding;
  const std::size_t count = plan.cut.labels.size();
  std::vector<std::string> lines{
      count == 0         ? "The page is blank."
      : finding.in_doubt ? "Kept, on green: all of it, as no label stands out."
                         : concat("Kept, on green: ", count, count == 1 ? " label." : " labels.")};
  if (!finding.left_out.empty()) {
    lines.push_back(concat("Left out, in red: ", join(finding.left_out, "; "), "."));
  }
  if (finding.reason != nullptr) lines.emplace_back(finding.reason);
  if (finding.parcel_score) add_score(lines, "The likeliest parcel label", *finding.parcel_score);
  if (finding.frames_score) add_score(lines, "Taking each frame as a label", *finding.frames_score);
  for (const auto& [grid, score] : finding.proposals) {
    add_score(lines, concat("Dividing it ", grid.columns, 'x', grid.rows), score);
  }
  return lines;
}

Bytes explanation_png(const Page& page, const PagePlan& plan, int dpi) {
  const Size size = page.shape().size;
  const double scale = std::min(1.0 * picture_dpi / dpi, longest_picture / std::max(size.width, size.height));
  const Rect paper{0, 0, std::max(nearest(size.width * scale), 1), std::max(nearest(size.height * scale), 1)};
  const int width = std::max(paper.width, least_picture_width);
  const GreyImage words = set_in_type(reasons_for(plan), width);
  TintedPicture picture(width + 2 * picture_margin, paper.height + words.height() + 3 * picture_margin);
  const Patch patch = page.render({.x_scale = scale, .y_scale = scale, .wanted = paper});
  picture.draw(patch.tones.ink, picture_margin + patch.left, picture_margin + patch.top);
  picture.draw(words, picture_margin, paper.height + 2 * picture_margin);
  picture.tint(paper.area().moved(picture_margin, picture_margin), Tint::left_out);
  std::vector<Area> kept = mapped(plan.cut.labels, [](const Cutout& label) { return label.ink.box; });
  if (plan.picture) kept = {plan.picture->box};
  if (!plan.finding && kept.empty()) kept = {{0, 0, size.width, size.height}};
  for (const auto& [beyond, tint] : {std::pair{3.0, Tint::outline}, {1.0, Tint::kept}}) {
    for (const Area& box : kept) {
      picture.tint(
          grown(box.scaled(scale, scale).within(paper.area()), beyond).moved(picture_margin, picture_margin),
          tint);
    }
  }
  return picture.png();
}

}  // namespace brlabel
