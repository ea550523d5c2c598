#pragma once

#include <map>

#include "core/readers/lbx/xml.hpp"

// What the readers of the kinds of object share.
namespace brlabel::lbx {

struct Reading {
  Layout layout;
  bool second_colour_is_red = false;
  bool ink_is_white = false;
  bool is_from_windows = false;
  std::map<std::string, std::string, std::less<>> columns;  // by the name of the link
  std::map<std::tuple<std::string, int, bool>, drawing::FontChoice> fonts;

  // From an element's attributes for the colour on screen and the number of the ink.
  drawing::Colour colour(const Element& element, const char* shown, const char* number);
  std::size_t add_slot(const Element& object, std::string_view kind, std::string saved);
  // `what` follows the object's title.
  void note(const Object& object, std::string_view what);
};

void read_text(const Element& element, Object& object, Reading& reading);
void read_date(const Element& element, Object& object, Reading& reading);
// False for a kind that cannot be drawn.
bool read_barcode(const Element& element, Object& object, Reading& reading);

}  // namespace brlabel::lbx
