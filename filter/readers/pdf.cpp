#include <poppler-document.h>
#include <poppler-page-renderer.h>
#include <poppler-page.h>

#include <array>

#include "core/base/error.hpp"
#include "filter/readers/document.hpp"
#include "filter/readers/limits.hpp"

namespace brlabel {
namespace {

// poppler carries on after any fault, drawing what it can. Sound files draw many of its complaints too, so
// only those that mean content is missing count as damage.
class DamageWatch {
 public:
  DamageWatch() { poppler::set_debug_error_function(on_complaint, this); }
  DamageWatch(const DamageWatch&) = delete;
  ~DamageWatch() {
    poppler::set_debug_error_function([](const std::string&, void*) {}, nullptr);
  }

  void check(int index) const {
    if (damage_.empty()) return;
    throw Error("Page ", index + 1, " of the PDF is damaged (", one_line(damage_, 200),
                "); download or export it again.");
  }

 private:
  static void on_complaint(const std::string& message, void* context) {
    constexpr std::array signs{
        "flate stream", "Unknown operator",     "is unknown",     "is wrong type", "Weird page contents",
        "Bad LZW",      "Bad image parameters", "Unknown filter", "Out of memory", "Bogus memory"};
    std::string& damage = static_cast<DamageWatch*>(context)->damage_;
    for (const char* sign : signs) {
      if (damage.empty() && message.find(sign) != std::string::npos)
        damage = message.substr(message.find(": ") + 2);
    }
  }

  std::string damage_;
};

class PdfPage final : public Page {
 public:
  PdfPage(const poppler::document& document, int index, const ReadSettings& settings)
      : index_(index), settings_(settings), page_(document.create_page(index)) {
    if (!page_) throw Error("Page ", index + 1, " of the PDF is missing; download or export it again.");
    const poppler::rectf box = page_->page_rect(poppler::crop_box);
    const Millimetres width = Millimetres::from_points(box.width());
    const Millimetres height = Millimetres::from_points(box.height());
    if (!(std::min(width, height) >= 1_mm && std::max(width, height) <= longest_page_side)) {
      throw Error("Page ", index + 1, " is ", width.value, " x ", height.value,
                  " mm; each side must be 1 to ", longest_page_side.value, " mm.");
    }
    const bool on_its_side =
        page_->orientation() == poppler::page::landscape || page_->orientation() == poppler::page::seascape;
    size_ = Size{width.exact_dots(dpi()), height.exact_dots(dpi())}.turned(on_its_side ? Turn::quarter
                                                                                       : Turn::none);
  }

  PageShape shape() const override {
    return {.size = size_, .find_ink = [this] { return find_ink(); }};
  }

  Patch render(const View& view) const override {
    const Size turned = size_.turned(view.turn);
    const Area page{std::round(view.left), std::round(view.top), turned.width * view.x_scale,
                    turned.height * view.y_scale};
    const Window window = Window::nearest_to(page.within(view.wanted.area()));
    if (window.empty()) return {};
    const Window slice = Window::nearest_to(window.area().moved(-page.left, -page.top));
    return {draw(view.turn, view.x_scale, view.y_scale, slice, settings_.keep_red), window.left, window.top};
  }

  // Runs through the page's content without drawing it.
  void check_content() const {
    const PageTimeLimit limit;
    const DamageWatch watch;
    page_->text(poppler::rectf(0, 0, 1, 1), poppler::page::raw_order_layout);
    watch.check(index_);
  }

 private:
  int dpi() const { return settings_.frame.dpi; }

  // From a coarse rendering, of which only the extent is kept.
  std::optional<Ink> find_ink() const {
    constexpr double most_pixels = 4e6;
    const double scale = std::min(150.0 / dpi(), std::sqrt(most_pixels / (size_.width * size_.height)));
    const Window all{0, 0, std::max(static_cast<Dots>(size_.width * scale), 1),
                     std::max(static_cast<Dots>(size_.height * scale), 1)};
    std::optional<Ink> ink = draw(Turn::none, scale, scale, all, false).ink.find_ink();
    if (ink) ink = {ink->box.scaled(1 / scale, 1 / scale), ink->radius / scale};
    return ink;
  }

  // With anti-aliasing, half coverage of a dot is where the halftone's threshold lies, so bars keep their
  // width. Without it poppler inks every dot that a shape touches.
  Tones draw(Turn turn, double x_scale, double y_scale, const Window& slice, bool keep_red) const {
    const PageTimeLimit limit;
    const DamageWatch watch;
    poppler::page_renderer renderer;
    renderer.set_render_hints(poppler::page_renderer::antialiasing |
                              poppler::page_renderer::text_antialiasing);
    renderer.set_image_format(poppler::image::format_rgb24);
    const poppler::image image =
        renderer.render_page(page_.get(), dpi() * x_scale, dpi() * y_scale, slice.left, slice.top,
                             slice.width, slice.height, static_cast<poppler::rotation_enum>(turn));
    watch.check(index_);
    if (!image.is_valid() || image.width() < slice.width || image.height() < slice.height)
      throw std::bad_alloc();
    Tones tones = Tones::for_colour(slice.width, slice.height, keep_red);
    const auto* pixels = reinterpret_cast<const std::uint8_t*>(image.const_data());
    for (int y = 0; y < slice.height; ++y)
      tones.set_row(y, pixels + std::ptrdiff_t{y} * image.bytes_per_row());
    return tones;
  }

  int index_;
  const ReadSettings& settings_;
  std::unique_ptr<poppler::page> page_;
  Size size_;
};

class PdfDocument final : public Document {
 public:
  PdfDocument(Bytes file, const ReadSettings& settings) : file_(std::move(file)), settings_(settings) {
    const DamageWatch keeps_poppler_quiet;
    const std::string_view text = text_of(file_);
    // poppler rebuilds a cut file from what is left, and would print some of its pages.
    const std::size_t last_end = text.rfind("%%EOF");
    if (last_end == std::string_view::npos || text.find(" obj", last_end) != std::string_view::npos) {
      throw Error("The PDF is cut short; download or export it again.");
    }
    document_.reset(poppler::document::load_from_raw_data(text.data(), static_cast<int>(text.size())));
    if (document_ && document_->is_locked())
      throw Error("The PDF needs a password; save a copy without one.");
    if (!document_ || document_->pages() < 1)
      throw Error("The PDF is damaged or has no pages; download or export it again.");
    if (document_->pages() > most_pages) {
      throw Error("The PDF has ", document_->pages(), " pages; split it into files of up to ", most_pages,
                  ".");
    }
  }

  int page_count() const override { return document_->pages(); }
  std::unique_ptr<Page> page(int index) override {
    return std::make_unique<PdfPage>(*document_, index, settings_);
  }

  void check_page(int index, const Layout& layout) override {
    const PdfPage page(*document_, index, settings_);
    // What placing can refuse does not depend on the ink.
    place({.size = page.shape().size, .find_ink = [] { return std::nullopt; }}, settings_.frame, layout);
    page.check_content();
  }

 private:
  Bytes file_;
  ReadSettings settings_;
  std::unique_ptr<poppler::document> document_;
};

}  // namespace

std::unique_ptr<Document> open_pdf(Bytes file, const ReadSettings& settings) {
  return std::make_unique<PdfDocument>(std::move(file), settings);
}

}  // namespace brlabel
