#pragma once

#include "core/drawing/scene.hpp"
#include "core/drawing/symbol.hpp"

// A P-touch Editor layout as it was saved. Lengths are in dots, from the label's top left corner.
namespace brlabel::lbx {

// Something that can be filled.
struct Slot {
  std::string name;  // of the object; may be empty, or another's too
  std::string column;
  int link = 0;  // slots with the same number above 0 share their value
  std::string kind;
  std::string saved;
  std::string key;  // tells it from the slots that hold something else
};

// One a slot; empty where the saved value stays.
using Values = std::vector<std::optional<std::string>>;

struct Segment {
  drawing::Run run;                 // its size is in dots
  std::optional<std::size_t> slot;  // of a field inside the text
};

enum class Fitting : std::uint8_t { fixed_frame, long_text_fixed, free, auto_length, long_text };

struct TextObject {
  std::vector<Segment> segments;
  Fitting fitting = Fitting::fixed_frame;
  bool shrinks = false;
  bool wraps = false;
  bool clips = false;
  bool spreads = false;
  bool upright = false;       // each character below the last
  bool stretched = false;     // by the user, to the box
  bool reversed = false;      // some of it is white on black
  bool substitute = false;    // its font has other widths than the one it was made with
  drawing::Point share;       // of the spare room that is left of the text and above it
  double chosen_size = 0;     // before shrinking
  double letter_spacing = 0;  // in ems
  double line_gap = 0;
  double stretch = 1;
};

struct BarcodeObject {
  BarcodeKind kind = BarcodeKind::code128;
  drawing::SymbolFormat options;
  Dots module = 0;
  double margin = 0;
  std::size_t padded_length = 0;
  double caption_size = 0;
  double caption_share = 0;
  bool spreads_caption = false;
  drawing::Colour colour = drawing::Colour::black;
};

struct PictureObject {
  std::string member;  // of the archive
  Area whole;          // from the box's corner; larger than the box if the picture is trimmed
  int brightness = 0;
  bool negative = false;
  drawing::Colour colour = drawing::Colour::black;
};

struct Object {
  std::string title;      // for messages: `the text "Name"`
  drawing::Item item;     // its box, and the marks that never change
  drawing::Point anchor;  // the point of the box that stays put, from 0 to 1
  std::optional<drawing::Shape> border;
  std::optional<std::size_t> slot;
  std::variant<std::monostate, TextObject, BarcodeObject, PictureObject> content;
};

// Sides are named as on the roll, however the editor showed the label.
struct Paper {
  double width = 0;
  double length = 0;  // as saved, for automatic length too
  bool landscape = false;
  bool automatic_length = false;
  double end_margin = 0;  // after the last object
  Area printable;         // as the editor showed it
  bool is_tape = false;   // for certain
};

struct Layout {
  Paper paper;
  std::vector<Object> objects;
  std::vector<Slot> slots;
  bool has_header = true;  // the table that it was linked to
  bool has_red = false;
  std::vector<std::string> notes;  // whatever is left out or replaced
};

}  // namespace brlabel::lbx
