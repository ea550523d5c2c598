#pragma once

#include "core/document/archive.hpp"
#include "core/readers/lbx/layout.hpp"

// From the objects of a layout, and their values, to the items of a scene.
namespace brlabel::lbx {

// Finds how much the glyphs must be stretched or spaced to take the room that they took in the editor. Call
// it once.
void match_saved_box(Object& object, drawing::Typesetter& typesetter);
// Its box is the one that the text has after filling.
drawing::Item text_item(const Object& object, const Values& values, drawing::Typesetter& typesetter);

// Narrows each line that would run off the page, if that leaves it readable.
void squeeze_into(drawing::Item& item, const Area& page);

// Throws Error for a value that the kind cannot hold.
drawing::Item barcode_item(const Object& object, std::string value, drawing::Typesetter& typesetter);

// Adds the picture to the object's own marks. False if it is in a format that cannot be drawn; throws Error
// if it is damaged.
bool load_picture(Object& object, Archive& archive, Colours colours);

// The object's item with another size, which is given as it is before turning.
inline drawing::Item resized(const Object& object, Size size, drawing::Point anchor) {
  const Area& box = object.item.box;
  const Size turned = size.turned(object.item.turn);
  return {{box.left + (box.width - turned.width) * anchor.x,
           box.top + (box.height - turned.height) * anchor.y, turned.width, turned.height},
          object.item.turn};
}

}  // namespace brlabel::lbx
