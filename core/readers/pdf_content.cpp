#include "core/readers/pdf_content.hpp"

#include <memory>
#include <utility>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/lsan_interface.h>
#endif

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"

namespace brlabel {
namespace {

template <typename Value>
using Allocated = std::unique_ptr<Value, void (*)(gpointer)>;
using CairoSurface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

Area area_within(const PopplerRectangle& corners, double scale) {
  return area_of<Unit::dot>({std::min(corners.x1, corners.x2), std::max(corners.x1, corners.x2)},
                            {std::min(corners.y1, corners.y2), std::max(corners.y1, corners.y2)})
      .scaled(scale, scale);
}

// By the way from its first letter to its last. Other scripts may run leftwards or down when upright.
std::optional<Turn> upright_turn(const PageWord& word, const Area& first, const Area& last) {
  if (word.text.size() < 2 || any_of(word.text, [](unsigned char byte) { return byte > 127; })) {
    return std::nullopt;
  }
  const double right = last.left - first.left;
  const double down = last.top - first.top;
  if (std::abs(right) >= std::abs(down)) return right >= 0 ? Turn::none : Turn::half;
  return down < 0 ? Turn::quarter : Turn::three_quarters;
}

// poppler tells neither of clips nor of how an image is turned, but cairo does while it draws.
template <typename Watch>
void watch_drawing(PopplerPage* page, double scale, void (*render)(PopplerPage*, cairo_t*), Watch watch) {
  constexpr double most_pixels = 12e6;
  Size points;
  poppler_page_get_size(page, &points.width, &points.height);
  if (points.width * points.height * scale * scale > most_pixels) return;
  const CairoSurface paper(cairo_image_surface_create(CAIRO_FORMAT_A8, nearest(points.width * scale),
                                                      nearest(points.height * scale)),
                           cairo_surface_destroy);
  const CairoSurface observer(cairo_surface_create_observer(paper.get(), CAIRO_SURFACE_OBSERVER_NORMAL),
                              cairo_surface_destroy);
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(cairo_create(observer.get()), cairo_destroy);
  using Call = std::function<void()>;
  const auto call = [](cairo_surface_t*, cairo_surface_t*, void* context) {
    (*static_cast<Call*>(context))();
  };
  Call plainly = [&] { watch(pen.get(), false); };
  Call through_mask = [&] { watch(pen.get(), true); };
  {
#if defined(__SANITIZE_ADDRESS__)
    // cairo never frees the 32 bytes of each callback.
    const __lsan::ScopedDisabler known_leak;
#endif
    for (const auto add :
         {cairo_surface_observer_add_fill_callback, cairo_surface_observer_add_glyphs_callback,
          cairo_surface_observer_add_paint_callback, cairo_surface_observer_add_stroke_callback}) {
      add(observer.get(), call, &plainly);
    }
    cairo_surface_observer_add_mask_callback(observer.get(), call, &through_mask);
  }
  cairo_scale(pen.get(), scale, scale);
  render(page, pen.get());
}

Area clip_of(cairo_t* pen) {
  cairo_matrix_t matrix;
  cairo_get_matrix(pen, &matrix);
  cairo_identity_matrix(pen);
  PopplerRectangle corners{};
  cairo_clip_extents(pen, &corners.x1, &corners.y1, &corners.x2, &corners.y2);
  cairo_set_matrix(pen, &matrix);
  // cairo rounds outwards to whole pixels.
  return grown(area_within(corners, 1), -0.5);
}

// An image fills the unit square of the pen's space. One that is askew has no size.
std::optional<PlacedImage> image_under(cairo_t* pen, bool masked, double scale) {
  cairo_surface_t* source = nullptr;
  if (cairo_pattern_get_surface(cairo_get_source(pen), &source) != CAIRO_STATUS_SUCCESS) return std::nullopt;
  cairo_matrix_t to_page;
  cairo_get_matrix(pen, &to_page);
  const bool is_level = to_page.xy == 0 && to_page.yx == 0;
  if (cairo_surface_get_type(source) != CAIRO_SURFACE_TYPE_IMAGE ||
      !(is_level || (to_page.xx == 0 && to_page.yy == 0))) {
    return PlacedImage{};
  }
  PopplerRectangle corners{0, 0, 1, 1};
  cairo_user_to_device(pen, &corners.x1, &corners.y1);
  cairo_user_to_device(pen, &corners.x2, &corners.y2);
  const Size pixels{1.0 * cairo_image_surface_get_width(source),
                    1.0 * cairo_image_surface_get_height(source)};
  return PlacedImage{area_within(corners, scale), pixels.turned(is_level ? Turn::none : Turn::quarter),
                     !masked, to_page.yx < 0};
}

}  // namespace

bool is_from_print_dialog(PopplerDocument* document) {
  const Allocated<gchar> name(poppler_document_get_producer(document), g_free);
  const std::string_view producer = name ? name.get() : "";
  return producer.starts_with("Skia/PDF") || producer.starts_with("cairo ");
}

std::vector<PageWord> pdf_words(PopplerPage* page, double scale) {
  PopplerRectangle* boxes = nullptr;
  guint count = 0;
  if (poppler_page_get_text_layout(page, &boxes, &count) == 0) return {};
  const Allocated<PopplerRectangle> owner(boxes, g_free);
  const Allocated<gchar> text(poppler_page_get_text(page), g_free);
  // There is a box for each character.
  if (!text || g_utf8_validate(text.get(), -1, nullptr) == 0 || g_utf8_strlen(text.get(), -1) > count) {
    return {};
  }
  std::vector<PageWord> words;
  Area first;
  bool in_word = false;
  const PopplerRectangle* corners = boxes;
  for (const gchar* letter = text.get(); *letter != '\0'; letter = g_utf8_next_char(letter), ++corners) {
    if (g_unichar_isspace(g_utf8_get_char(letter)) != 0) {
      in_word = false;
      continue;
    }
    const Area box = area_within(*corners, scale);
    if (!std::exchange(in_word, true)) {
      first = box;
      words.emplace_back();
    }
    PageWord& word = words.back();
    word.box = joined(word.box, box);
    word.text.append(letter, static_cast<const gchar*>(g_utf8_next_char(letter)));
    word.upright = upright_turn(word, first, box);
  }
  return words;
}

std::optional<PlacedImage> only_pdf_image(PopplerPage* page, double scale) {
  const std::unique_ptr<GList, void (*)(GList*)> listed(poppler_page_get_image_mapping(page),
                                                        poppler_page_free_image_mapping);
  if (!listed || listed->next != nullptr) return std::nullopt;
  std::vector<PlacedImage> images;
  // For a printer, poppler leaves an image all its pixels.
  watch_drawing(page, 1, poppler_page_render_for_printing, [&](cairo_t* pen, bool masked) {
    if (const std::optional<PlacedImage> image = image_under(pen, masked, scale)) images.push_back(*image);
  });
  return images.size() == 1 && shorter_side(images[0].box) >= 1 ? std::optional(images[0]) : std::nullopt;
}

void paint_pdf_images(PopplerPage* page, cairo_t* onto) {
  watch_drawing(page, 1, poppler_page_render_for_printing, [&](cairo_t* pen, bool masked) {
    if (!image_under(pen, masked, 1)) return;
    cairo_matrix_t to_page;
    cairo_get_matrix(pen, &to_page);
    cairo_save(onto);
    cairo_transform(onto, &to_page);
    cairo_set_source(onto, cairo_get_source(pen));
    cairo_paint(onto);
    cairo_restore(onto);
  });
}

std::vector<Area> pdf_clips(PopplerPage* page, double scale) {
  constexpr std::size_t most_clips = 64;
  std::vector<Area> clips;
  watch_drawing(page, scale, poppler_page_render, [&](cairo_t* pen, bool /*masked*/) {
    const Area clip = clip_of(pen);
    const auto is_same = [&](const Area& known) { return encloses(known, clip) && encloses(clip, known); };
    if (clips.size() < most_clips && none_of(clips, is_same)) clips.push_back(clip);
  });
  return clips;
}

}  // namespace brlabel
