#include "core/formats/text/font.hpp"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#include <map>

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {

struct Font::Faces {
  struct Glyph {
    FT_Face face;
    double advance;
  };

  // Closing the library closes its faces.
  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library{nullptr, FT_Done_FreeType};
  std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> by_preference{nullptr, FcFontSetDestroy};
  std::map<const FcPattern*, FT_Face> opened;
  std::map<char32_t, Glyph> glyphs;

  FT_Face face_of(const FcPattern* font) {
    const auto [entry, is_new] = opened.try_emplace(font, nullptr);
    FcChar8* path = nullptr;
    int index = 0;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    if (is_new && FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch) {
      FT_New_Face(library.get(), reinterpret_cast<const char*>(path), index, &entry->second);
    }
    return entry->second;
  }

  const Glyph& glyph(char32_t character) {
    if (const auto known = glyphs.find(character); known != glyphs.end()) return known->second;
    for (const FcPattern* font : std::span(by_preference->fonts, by_preference->nfont)) {
      FcCharSet* characters = nullptr;
      if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
          FcCharSetHasChar(characters, character) == 0) {
        continue;
      }
      FT_Face face = face_of(font);
      if (face == nullptr || face->units_per_EM == 0 ||
          FT_Load_Char(face, character, FT_LOAD_NO_SCALE) != 0) {
        continue;
      }
      return glyphs[character] = {face, static_cast<double>(face->glyph->advance.x) / face->units_per_EM};
    }
    throw Error("No installed font has the character \"", to_utf8(character), "\" (",
                code_point_name(character), "); install one that does.");
  }
};

Font::Font() : faces_(std::make_unique<Faces>()) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  faces_->library.reset(library);
  // With a language of its own, the choice is the same under cupsd as in the user's locale.
  const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wanted(
      FcNameParse(reinterpret_cast<const FcChar8*>("monospace:lang=en:scalable=true")), FcPatternDestroy);
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result = FcResultNoMatch;
  faces_->by_preference.reset(FcFontSort(nullptr, wanted.get(), FcTrue, nullptr, &result));
  if (!faces_->by_preference || faces_->by_preference->nfont == 0) {
    throw Error("No font is installed to print text with; install fonts-dejavu-core.");
  }
}

Font::~Font() = default;

double Font::advance(char32_t character) { return faces_->glyph(character).advance; }

void Font::draw(GreyImage& image, std::u32string_view line, double left, int baseline, double size) {
  for (const char32_t character : line) {
    const auto [face, advance] = faces_->glyph(character);
    const int pen = nearest(left);
    left += advance * size;
    // At 72 dpi a point is a pixel; FreeType counts 64ths of them.
    if (face->size->metrics.y_ppem != nearest(size)) FT_Set_Char_Size(face, 0, nearest(size * 64), 72, 72);
    if (FT_Load_Char(face, character, FT_LOAD_RENDER | FT_LOAD_NO_BITMAP) != 0) continue;
    const FT_Bitmap& shape = face->glyph->bitmap;
    const Window at{pen + face->glyph->bitmap_left, baseline - face->glyph->bitmap_top,
                    static_cast<int>(shape.width), static_cast<int>(shape.rows)};
    for (int y = std::max(at.top, 0); y < std::min(at.top + at.height, image.height()); ++y) {
      for (int x = std::max(at.left, 0); x < std::min(at.left + at.width, image.width()); ++x) {
        const int cover = shape.buffer[(y - at.top) * shape.pitch + x - at.left];
        image.row(y)[x] = static_cast<std::uint8_t>(std::max(image.row(y)[x] - cover, 0));
      }
    }
  }
}

}  // namespace brlabel
