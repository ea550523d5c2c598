#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/base/bytes.hpp"
#include "core/base/geometry.hpp"
#include "core/image/label.hpp"

namespace brlabel::test {

// A page to print. All measures are millimetres from its top left corner.
struct Artwork {
  struct Box {
    Area area;
    std::array<double, 3> colour{};
  };
  struct Text {
    double left;
    double baseline;
    double size;
    std::string words;
    // Only the plain producer follows these.
    bool bold = false;
    Turn turn = Turn::none;
  };

  double width = 0;
  double height = 0;
  std::vector<Box> boxes;
  std::vector<Text> texts;
  std::vector<Area> photos;  // each filled with a picture of smooth tones

  // Each returns the symbol's width.
  double add_code128(const std::string& text, double left, double top, double module, double bar_height);
  double add_qr_code(const std::string& text, double left, double top, double module);
  double add_pdf417(const std::string& text, double left, double top, double module);
  void add_frame(const Area& outline, double thickness);
  // Along the longer side of `line`.
  void add_dashes(const Area& line, double dash, double gap);
  // Returns where the turned part lies.
  Area add(const Artwork& part, double left, double top, Turn turn = Turn::none);
  // In square millimetres.
  double box_area() const;
};

enum class Producer : std::uint8_t { plain, cairo, ghostscript };

// `plain` writes PDF by itself, with `page_entries` added to each page's dictionary.
Bytes pdf_of(const std::vector<Artwork>& pages, Producer producer = Producer::plain,
             const std::string& page_entries = "");

// The brightness of the photo at a point, both from 0 to 1.
double photo_tone(double x, double y);

// What ZXing reads on a label, sorted.
std::vector<std::string> read_barcodes(const Label& label);

}  // namespace brlabel::test
