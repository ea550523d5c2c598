#include <cairo.h>
#include <poppler.h>

#include <array>
#include <cerrno>
#include <mutex>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/document.hpp"
#include "core/document/limits.hpp"
#include "core/readers/pdf_content.hpp"
#include "core/readers/vector_page.hpp"

// Through poppler's cairo renderer, which shades each dot by how much of it a shape covers. Bars then keep
// their width at the halftone's threshold. Its other renderer snaps rectangles to dots one by one, and so
// opens white seams in QR codes whose rows were written with rounded coordinates.
namespace brlabel {
namespace {

template <typename Object>
using Referenced = std::unique_ptr<Object, void (*)(gpointer)>;

// All of poppler's pages share one FreeType library, which two threads may not use at once.
std::unique_lock<std::recursive_mutex> lock_poppler() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

void release_under_lock(gpointer object) {
  const auto lock = lock_poppler();
  g_object_unref(object);
}

// poppler carries on after any fault, drawing what it can. Sound files draw many of its complaints too, so
// only those that mean content is missing count as damage.
class DamageWatch {
 public:
  DamageWatch() : handler_(g_log_set_handler(domain, G_LOG_LEVEL_MASK, on_complaint, this)) {}
  DamageWatch(const DamageWatch&) = delete;
  ~DamageWatch() { g_log_remove_handler(domain, handler_); }

  void check(int index) const {
    if (damage_.empty()) return;
    throw Error("Page ", index + 1, " of the PDF is damaged (", one_line(damage_, 200),
                "); download or export it again.");
  }

 private:
  static constexpr const char* domain = "Poppler";

  static void on_complaint(const gchar* /*domain*/, GLogLevelFlags /*level*/, const gchar* text,
                           gpointer context) {
    constexpr std::array signs{
        "flate stream", "Unknown operator",     "is unknown",     "is wrong type", "Weird page contents",
        "Bad LZW",      "Bad image parameters", "Unknown filter", "Out of memory", "Bogus memory"};
    const std::string_view message = text;
    std::string& damage = static_cast<DamageWatch*>(context)->damage_;
    for (const char* sign : signs) {
      if (damage.empty() && has_text(message, sign)) damage = trimmed(message.substr(message.find(':') + 1));
    }
  }

  std::string damage_;
  guint handler_;
};

// Where the screen and the paper differ, in points from the top left: a form's buttons and the frames of
// links are for the one, and some stamps for the other. Changing their flags would be simpler, but for an
// annotation that is no object of its own, poppler then overwrites some other object.
std::vector<Area> areas_unlike_on_paper(PopplerPage* page, double page_height) {
  constexpr double border = 4;
  constexpr double note_icon = 24;
  const std::unique_ptr<GList, void (*)(GList*)> mappings(poppler_page_get_annot_mapping(page),
                                                          poppler_page_free_annot_mapping);
  std::vector<Area> areas;
  for (const GList* entry = mappings.get(); entry != nullptr; entry = entry->next) {
    const auto& [box, annotation] = *static_cast<PopplerAnnotMapping*>(entry->data);
    const PopplerAnnotFlag flags = poppler_annot_get_flags(annotation);
    const bool on_paper = (flags & POPPLER_ANNOT_FLAG_PRINT) != 0;
    const bool on_screen = (flags & POPPLER_ANNOT_FLAG_NO_VIEW) == 0;
    if ((flags & POPPLER_ANNOT_FLAG_HIDDEN) != 0 || on_paper == on_screen) continue;
    const double beyond = poppler_annot_get_annot_type(annotation) == POPPLER_ANNOT_TEXT ? note_icon : border;
    areas.push_back({box.x1 - beyond, page_height - box.y2 - beyond, box.x2 - box.x1 + 2 * beyond,
                     box.y2 - box.y1 + 2 * beyond});
  }
  return areas;
}

class PdfPage final : public VectorPage {
 public:
  PdfPage(PopplerDocument* document, int index, bool spooled, const ReadContext& context)
      : VectorPage(context, coarse_dpi), index_(index), spooled_(spooled) {
    const auto lock = lock_poppler();
    page_.reset(poppler_document_get_page(document, index));
    if (!page_) throw Error("Page ", index + 1, " of the PDF is missing; download or export it again.");
    // Of the crop box, and after /Rotate.
    Size points;
    poppler_page_get_size(page_.get(), &points.width, &points.height);
    const Millimetres width = Millimetres::from_points(points.width);
    const Millimetres height = Millimetres::from_points(points.height);
    if (!set_size(width, height)) {
      throw Error("Page ", index + 1, " is ", width.value, " x ", height.value,
                  " mm; each side must be 1 to ", longest_page_side.value, " mm.");
    }
    unlike_on_paper_ = areas_unlike_on_paper(page_.get(), points.height);
  }

  // Runs through the page's content at a size that costs next to nothing to draw.
  void check_content() const {
    const double scale = 8 / std::max(size_.width, size_.height);
    draw({.x_scale = scale, .y_scale = scale, .wanted = {0, 0, 1, 1}}, Colours::black);
  }

  std::vector<PageWord> words() const override {
    const auto lock = lock_poppler();
    const PageTimeLimit limit;
    return pdf_words(page_.get(), dpi_ / points_per_inch);
  }

  std::optional<PlacedImage> only_image() const override {
    const auto lock = lock_poppler();
    const PageTimeLimit limit;
    return spooled_ ? only_pdf_image(page_.get(), dpi_ / points_per_inch) : std::nullopt;
  }

  Patch render_only_image(const View& view) const override {
    const auto lock = lock_poppler();
    const PageTimeLimit limit;
    return draw_with_cairo(view, colours(), [&](cairo_t* pen) {
      turn_pen(pen, view.turn);
      cairo_scale(pen, dpi_ / points_per_inch, dpi_ / points_per_inch);
      paint_pdf_images(page_.get(), pen);
    });
  }

  std::vector<Area> clips() const override {
    const auto lock = lock_poppler();
    const PageTimeLimit limit;
    return spooled_ ? pdf_clips(page_.get(), dpi_ / points_per_inch) : std::vector<Area>();
  }

 private:
  static constexpr double coarse_dpi = 150;

  void paint(cairo_t* pen) const override {
    const auto lock = lock_poppler();
    const DamageWatch watch;
    cairo_scale(pen, dpi_ / points_per_inch, dpi_ / points_per_inch);
    // As for a screen, where hairlines get a whole pixel; the mode for printing would make them vanish.
    errno = 0;
    poppler_page_render(page_.get(), pen);
    redraw_as_on_paper(pen);
    // poppler leaves out an image that it has no memory for, and errno is the only trace of that.
    if (errno == ENOMEM || cairo_status(pen) == CAIRO_STATUS_NO_MEMORY) {
      throw Error("Page ", index_ + 1, " needs more than the ", most_memory_megabytes,
                  " MB of memory allowed; export it with smaller images.");
    }
    watch.check(index_);
  }

  void redraw_as_on_paper(cairo_t* pen) const {
    if (unlike_on_paper_.empty()) return;
    // A clip with soft edges would leave a seam.
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_NONE);
    for (const Area& area : unlike_on_paper_) {
      cairo_rectangle(pen, area.left, area.top, area.width, area.height);
    }
    cairo_clip(pen);
    cairo_set_antialias(pen, CAIRO_ANTIALIAS_DEFAULT);
    cairo_set_source_rgb(pen, 1, 1, 1);
    cairo_paint(pen);
    poppler_page_render_for_printing(page_.get(), pen);
  }

  int index_;
  bool spooled_;
  Referenced<PopplerPage> page_{nullptr, release_under_lock};
  std::vector<Area> unlike_on_paper_;
};

class PdfDocument final : public Document {
 public:
  PdfDocument(Bytes file, const ReadContext& context) : file_(std::move(file)), context_(context) {
    const std::string_view text = text_of(file_);
    // poppler rebuilds a cut file from what is left, and would print some of its pages.
    const std::size_t last_end = text.rfind("%%EOF");
    if (last_end == std::string_view::npos || text.find(" obj", last_end) != std::string_view::npos) {
      throw Error("The PDF is cut short; download or export it again.");
    }
    const std::unique_ptr<GBytes, void (*)(GBytes*)> bytes(g_bytes_new_static(file_.data(), file_.size()),
                                                           g_bytes_unref);
    GError* error = nullptr;
    const auto lock = lock_poppler();
    document_.reset(poppler_document_new_from_bytes(bytes.get(), nullptr, &error));
    const bool locked = g_error_matches(error, POPPLER_ERROR, POPPLER_ERROR_ENCRYPTED) != 0;
    g_clear_error(&error);
    if (locked) throw Error("The PDF needs a password; save a copy without one.");
    page_count_ = document_ ? poppler_document_get_n_pages(document_.get()) : 0;
    if (page_count_ < 1) throw Error("The PDF is damaged or has no pages; download or export it again.");
    if (page_count_ > most_pages) {
      throw Error("The PDF has ", page_count_, " pages; split it into files of up to ", most_pages, ".");
    }
    spooled_ = is_from_print_dialog(document_.get());
  }

  int page_count() const override { return page_count_; }
  bool is_thread_safe() const override { return true; }
  std::unique_ptr<Page> page(int index) override {
    return std::make_unique<PdfPage>(document_.get(), index, spooled_, context_);
  }

  void check_page(int index, const Overrides& overrides) override {
    const PdfPage page(document_.get(), index, spooled_, context_);
    // What placing can refuse does not depend on the ink.
    context_.place({.size = page.shape().size, .find_ink = [] { return std::nullopt; }}, context_.print_area,
                   overrides);
    page.check_content();
  }

 private:
  Bytes file_;
  ReadContext context_;
  Referenced<PopplerDocument> document_{nullptr, release_under_lock};
  bool spooled_ = false;
  int page_count_ = 0;
};

std::unique_ptr<Document> open_pdf(Bytes file, const ReadContext& context) {
  return std::make_unique<PdfDocument>(std::move(file), context);
}

}  // namespace

BRLABEL_MODULE(pdf, OpenDocument, open_pdf);

}  // namespace brlabel
