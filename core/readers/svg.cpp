#include <librsvg/rsvg.h>

#include <memory>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/images/image.hpp"
#include "core/document/images/single_page.hpp"
#include "core/document/limits.hpp"
#include "core/readers/vector_page.hpp"

namespace brlabel {
namespace {

constexpr double css_pixels_per_inch = 96;

[[noreturn]] void refuse_drawing(GError* error) {
  const std::string fault = error != nullptr ? error->message : "it cannot be drawn";
  g_clear_error(&error);
  refuse_damaged_image(trimmed(fault));
}

// The first file or address that the drawing takes a part from. Links are no part of it.
std::optional<std::string_view> outside_part(std::string_view svg) {
  for (std::size_t at = 0; (at = svg.find('<', at)) != std::string_view::npos; ++at) {
    const std::string_view tag = svg.substr(at, svg.find_first_of("<>", at + 1) - at);
    if (!tag.starts_with("<image") && !tag.starts_with("<use") && !tag.starts_with("<feImage")) continue;
    const std::size_t quote = tag.find_first_of("\"'", tag.find("href"));
    if (quote == std::string_view::npos) continue;
    const std::string_view target =
        trimmed(tag.substr(quote + 1, tag.find(tag[quote], quote + 1) - quote - 1));
    if (!target.empty() && !target.starts_with('#') && !target.starts_with("data:")) return target;
  }
  return std::nullopt;
}

class SvgPage final : public VectorPage {
 public:
  // Made from memory and given no address of its own, the drawing can load nothing but data: URIs.
  SvgPage(ByteView file, const ReadContext& context) : VectorPage(context, context.print_area.dpi) {
    GError* error = nullptr;
    RsvgHandle* handle = rsvg_handle_new_from_data(file.data(), file.size(), &error);
    if (handle == nullptr) refuse_drawing(error);
    handle_ = {handle, g_object_unref};
    rsvg_handle_set_dpi(handle, css_pixels_per_inch);
    const Size pixels = css_size();
    viewport_ = {0, 0, pixels.width, pixels.height};
    const Millimetres width = Millimetres::from_dots(pixels.width, css_pixels_per_inch);
    const Millimetres height = Millimetres::from_dots(pixels.height, css_pixels_per_inch);
    if (!set_size(width, height)) {
      throw Error("The drawing is ", width.value, " x ", height.value,
                  " mm; give it a width and a height of 1 to ", longest_page_side.value, " mm.");
    }
  }

 private:
  // The stated size, or else that of the view box.
  Size css_size() const {
    Size size;
    if (rsvg_handle_get_intrinsic_size_in_pixels(handle_.get(), &size.width, &size.height) != 0) return size;
    gboolean has_box = 0;
    RsvgRectangle box{};
    rsvg_handle_get_intrinsic_dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr, &has_box, &box);
    if (has_box == 0) throw Error("The drawing states no size; give it a width and a height.");
    return {box.width, box.height};
  }

  void paint(cairo_t* pen) const override {
    cairo_scale(pen, dpi_ / css_pixels_per_inch, dpi_ / css_pixels_per_inch);
    GError* error = nullptr;
    if (rsvg_handle_render_document(handle_.get(), pen, &viewport_, &error) == 0) refuse_drawing(error);
  }

  std::shared_ptr<RsvgHandle> handle_;
  RsvgRectangle viewport_{};
};

std::unique_ptr<Document> open_svg(Bytes file, const ReadContext& context) {
  if (const std::optional<std::string_view> part = outside_part(text_of(file))) {
    throw Error("The drawing takes a part from \"", one_line(*part, 80),
                "\", and nothing outside the file is loaded; embed it, or save the drawing as PDF.");
  }
  return std::make_unique<SinglePage<SvgPage>>(SvgPage(file, context), context);
}

}  // namespace

BRLABEL_MODULE(svg, OpenDocument, open_svg);

}  // namespace brlabel
