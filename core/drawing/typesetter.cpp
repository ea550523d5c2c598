#include "core/drawing/typesetter.hpp"

#include <pango/pangocairo.h>

#include <map>
#include <span>
#include <tuple>

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"
#include "core/drawing/solid_symbols.hpp"

namespace brlabel::drawing {
namespace {

constexpr double pixels_per_em = 64;
constexpr double units_per_em = pixels_per_em * PANGO_SCALE;
// Pango's lengths are ints, which a longer line would overflow.
constexpr std::size_t longest_text = 10'000;

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(gpointer)>;
using Description = std::unique_ptr<PangoFontDescription, void (*)(PangoFontDescription*)>;

Description description_of(const Face& face, double size) {
  Description font(pango_font_description_new(), pango_font_description_free);
  pango_font_description_set_family(font.get(), face.family.c_str());
  pango_font_description_set_weight(font.get(), static_cast<PangoWeight>(std::clamp(face.weight, 100, 900)));
  pango_font_description_set_style(font.get(), face.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_font_description_set_absolute_size(font.get(), size * units_per_em);
  return font;
}

void set_styles(PangoLayout* layout, const Text& text) {
  PangoAttrList* const styles = pango_attr_list_new();
  guint start = 0;
  for (const Run& run : text.runs) {
    const auto add = [&](PangoAttribute* style) {
      style->start_index = start;
      style->end_index = start + static_cast<guint>(run.text.size());
      // Neighbours in one style merge, and so are kerned and joined as one.
      pango_attr_list_change(styles, style);
    };
    if (run.text.empty()) continue;
    add(pango_attr_font_desc_new(description_of(run.face, run.size).get()));
    const guint16 others = run.colour == Colour::white ? G_MAXUINT16 : 0;
    if (run.colour != Colour::black) add(pango_attr_foreground_new(G_MAXUINT16, others, others));
    if (run.underline) add(pango_attr_underline_new(PANGO_UNDERLINE_SINGLE));
    if (run.strikeout) add(pango_attr_strikethrough_new(TRUE));
    start += static_cast<guint>(run.text.size());
  }
  if (text.letter_spacing != 0) {
    pango_attr_list_insert(styles,
                           pango_attr_letter_spacing_new(nearest(text.letter_spacing * units_per_em)));
  }
  // A hyphen in a broken part number would be read as a part of it.
  pango_attr_list_insert(styles, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(layout, styles);
  pango_attr_list_unref(styles);
}

// Only in scripts that put spaces between their words, which all come before Thai.
void keep_words_whole(PangoLayout* layout, std::string_view text) {
  constexpr char32_t first_unspaced_letter = 0x0E00;
  PangoAttrList* const styles = pango_layout_get_attributes(layout);
  std::size_t start = 0;
  for (std::string_view rest = text; start < text.size();) {
    const std::size_t end = text.size() - rest.size();
    const char32_t character = take_character(rest).value_or(' ');
    if (character > ' ' && character < first_unspaced_letter) continue;
    PangoAttribute* const whole = pango_attr_allow_breaks_new(FALSE);
    whole->start_index = static_cast<guint>(start);
    whole->end_index = static_cast<guint>(end);
    end > start ? pango_attr_list_insert(styles, whole) : pango_attribute_destroy(whole);
    start = text.size() - rest.size();
  }
}

template <typename Visit>
void for_each_glyph(const PangoLayoutLine* line, const Visit& visit) {
  for (const GSList* run = line->runs; run != nullptr; run = run->next) {
    const PangoGlyphString* glyphs = static_cast<PangoGlyphItem*>(run->data)->glyphs;
    for (PangoGlyphInfo& glyph : std::span(glyphs->glyphs, glyphs->num_glyphs)) visit(glyph);
  }
}

void refuse_missing_glyph(const PangoGlyphInfo& glyph) {
  if ((glyph.glyph & PANGO_GLYPH_UNKNOWN_FLAG) == 0) return;
  const auto character = static_cast<char32_t>(glyph.glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
  if (g_unichar_iscntrl(character) != 0) {
    throw Error("The text holds the control character ", code_point_name(character), "; take it out.");
  }
  if (g_unichar_type(character) == G_UNICODE_PRIVATE_USE) {
    throw Error("No installed font has the character ", code_point_name(character),
                ", which belongs to a symbol font; install that font, or take the character out.");
  }
  throw Error("No installed font has the character \"", to_utf8(character), "\" (",
              code_point_name(character), "); install one that does, such as ",
              g_unichar_iswide(character) != 0 ? "fonts-noto-cjk" : "fonts-noto", ".");
}

std::string joined_text(const Text& text) {
  std::string all;
  for (const Run& run : text.runs) all += run.text;
  return all;
}

void check_text(const Text& text) {
  const std::string all = joined_text(text);
  if (all.size() > longest_text) {
    throw Error("A text of ", all.size(), " bytes is too long for a label; keep it under ", longest_text,
                ".");
  }
  if (g_utf8_validate_len(all.data(), all.size(), nullptr) == 0) {
    throw Error("The text is not UTF-8; type it in a UTF-8 terminal.");
  }
}

}  // namespace

void Line::draw(cairo_t* cairo) const {
  cairo_scale(cairo, 1 / pixels_per_em, 1 / pixels_per_em);
  pango_cairo_show_layout_line(cairo, glyphs.get());
}

void Line::spread_to(double ems) {
  std::vector<PangoGlyphInfo*> before_gaps;
  PangoGlyphInfo* previous = nullptr;
  for_each_glyph(glyphs.get(), [&](PangoGlyphInfo& glyph) {
    if (previous != nullptr && glyph.attr.is_cluster_start != 0) before_gaps.push_back(previous);
    previous = &glyph;
  });
  if (before_gaps.empty() || ems <= width) return;
  const int gap = nearest((ems - width) * units_per_em / static_cast<double>(before_gaps.size()));
  for (PangoGlyphInfo* glyph : before_gaps) glyph->geometry.width += gap;
  ink.width += ems - width;
  width = ems;
}

// A font map of its own, as the server sets text in several threads.
struct Typesetter::Fonts {
  Owned<PangoFontMap> map{pango_cairo_font_map_new(), g_object_unref};
  Owned<PangoContext> context{pango_font_map_create_context(map.get()), g_object_unref};
  std::map<std::tuple<std::string, int, bool>, LineMetrics> metrics;

  Owned<PangoFont> font_for(const Face& face) const {
    Owned<PangoFont> font(pango_context_load_font(context.get(), description_of(face, 1).get()),
                          g_object_unref);
    if (!font) throw Error("No font is installed to print text with; install fonts-liberation2.");
    return font;
  }

  // The face itself if it has the symbol, or else one that has it in black and takes its place in the line.
  std::optional<Face> face_with(char32_t symbol, Face face) {
    face.line = metrics_of(face);
    for (const std::string& family : split(concat(face.family, ';', solid_symbol_fonts), ';')) {
      face.family = family;
      if (pango_font_has_char(font_for(face).get(), symbol) != 0) return face;
    }
    return std::nullopt;
  }

  LineMetrics metrics_of(const Face& face) {
    if (face.line) return *face.line;
    const auto known = metrics.find({face.family, face.weight, face.italic});
    if (known != metrics.end()) return known->second;
    const Owned<PangoFont> font = font_for(face);
    PangoRectangle space{};
    pango_font_get_glyph_extents(font.get(), PANGO_GLYPH_EMPTY, nullptr, &space);
    return metrics[{face.family, face.weight, face.italic}] = {-space.y / units_per_em,
                                                               (space.y + space.height) / units_per_em};
  }

  // Of the fonts that were asked for: a fallback font may claim twice the room that its letters need.
  LineMetrics metrics_of(const Text& text, const PangoLayoutLine& line) {
    LineMetrics most;
    int start = 0;
    for (const Run& run : text.runs) {
      const int end = start + static_cast<int>(run.text.size());
      const bool is_last = &run == &text.runs.back();
      if (start < line.start_index + std::max(line.length, 1) && (end > line.start_index || is_last)) {
        const LineMetrics own = metrics_of(run.face);
        most = {std::max(most.ascent, own.ascent * run.size), std::max(most.descent, own.descent * run.size)};
      }
      start = end;
    }
    return most;
  }
};

Typesetter::Typesetter() : fonts_(std::make_unique<Fonts>()) {
  PangoContext* const context = fonts_->context.get();
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  // A dot is black or white, and FreeType keeps thin strokes whole when it knows that.
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  // With a language of its own, the choice of fonts is the same under cupsd as in the user's locale.
  pango_context_set_language(context, pango_language_from_string("en"));
}

Typesetter::~Typesetter() = default;

Block Typesetter::set(const Text& text, const std::optional<Wrap>& wrap) {
  constexpr double widest_wrap = 10'000;
  constexpr double least_air = 0.08;
  check_text(text);
  const Text shown = with_solid_symbols(
      text, [&](char32_t symbol, const Face& face) { return fonts_->face_with(symbol, face); });
  const std::string all = joined_text(shown);
  const std::shared_ptr<PangoLayout> layout(pango_layout_new(fonts_->context.get()), g_object_unref);
  pango_layout_set_text(layout.get(), all.data(), static_cast<int>(all.size()));
  // Tab stops are measured in this font.
  if (!shown.runs.empty()) {
    pango_layout_set_font_description(layout.get(), description_of(shown.runs[0].face, 1).get());
  }
  set_styles(layout.get(), shown);
  if (wrap) {
    if (!shown.breaks_at_hyphens && !wrap->breaks_words) keep_words_whole(layout.get(), all);
    pango_layout_set_width(layout.get(), nearest(std::clamp(wrap->width, 0.1, widest_wrap) * units_per_em));
    pango_layout_set_wrap(layout.get(), wrap->breaks_words ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
  }
  Block block;
  for (const GSList* link = pango_layout_get_lines(layout.get()); link != nullptr; link = link->next) {
    auto* const glyphs = static_cast<PangoLayoutLine*>(link->data);
    for_each_glyph(glyphs, refuse_missing_glyph);
    PangoRectangle ink{};
    PangoRectangle logical{};
    pango_layout_line_get_extents(glyphs, &ink, &logical);
    const LineMetrics metrics = fonts_->metrics_of(shown, *glyphs);
    Line line{.glyphs = {layout, glyphs},
              .width = logical.width / units_per_em,
              .top = block.lines.empty() ? 0 : block.size.height + shown.line_gap,
              .ink = Rect{ink.x, ink.y, ink.width, ink.height}.area().scaled<Unit::em>(1 / units_per_em,
                                                                                       1 / units_per_em),
              .right_to_left = glyphs->resolved_dir == PANGO_DIRECTION_RTL};
    const double air = shown.lines_may_touch ? -widest_wrap : least_air / 2;
    line.baseline = line.top + std::max(metrics.ascent, air - line.ink.top);
    line.bottom = line.baseline + std::max(metrics.descent, air + line.ink.bottom());
    block.size = {std::max(block.size.width, line.width), line.bottom};
    block.lines.push_back(std::move(line));
  }
  return block;
}

}  // namespace brlabel::drawing
