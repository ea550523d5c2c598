#pragma once

#include "core/document/document.hpp"
#include "core/tables/merge_data.hpp"

namespace brlabel {

enum class Alignment : std::uint8_t { left, centre, right };
// Of the lines, to the roll.
enum class Direction : std::uint8_t { automatic, across, along };

// A label that is arranged for whichever roll it goes on. Whatever is left empty is chosen to suit.
struct TextLabel {
  std::vector<std::string> lines;  // UTF-8; each may hold line breaks
  std::optional<std::string> heading;
  std::optional<std::string> small_print;
  std::vector<std::string> qr_codes;
  std::vector<std::string> barcodes;  // "[KIND:]DATA"
  bool caption = true;                // the data of a barcode, below its bars
  Bytes picture;                      // an image file
  std::optional<std::string> font;
  std::vector<double> sizes;  // in points, by line; the last repeats
  bool size_each = false;     // otherwise the labels of a run share a text size and a length
  bool bold = false;
  bool italic = false;
  std::optional<Alignment> alignment;
  Direction direction = Direction::automatic;
  std::optional<Millimetres> length;  // of tape, as cut
  bool frame = false;
  bool red = false;
  bool invert = false;
  // One of these at most.
  std::optional<Millimetres> cable_flag;  // the cable's diameter
  std::optional<Millimetres> cable_wrap;
  std::optional<Millimetres> cells;  // the width of each, on one strip for the whole run

  bool has_words() const {
    return !lines.empty() || heading || small_print || !qr_codes.empty() || !barcodes.empty();
  }
};

// The KINDs of a barcode: "code128", "ean13", ...
std::vector<std::string> barcode_kind_names();

// The entry of the module "text_labels". With merge data in `context`, "{Column}", "{n}" and "{date}" in the
// lines and codes stand for their values; without, all text is as typed. Throws Error, as does the document
// for a row that cannot be made.
using MakeTextLabels = std::unique_ptr<Document> (*)(const TextLabel& label, const ReadContext& context);

}  // namespace brlabel
