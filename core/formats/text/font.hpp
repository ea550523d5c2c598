#pragma once

#include <memory>
#include <string>

#include "core/imaging/grey_image.hpp"

namespace brlabel {

// The system's fixed-width font, and other fonts for the characters it lacks.
class Font {
 public:
  // Throws Error when no font is installed.
  Font();
  ~Font();

  // In ems. Throws Error when no installed font has the character.
  double advance(char32_t character);
  // `size` is the em in pixels.
  void draw(GreyImage& image, std::u32string_view line, double left, int baseline, double size);

 private:
  struct Faces;
  std::unique_ptr<Faces> faces_;
};

}  // namespace brlabel
