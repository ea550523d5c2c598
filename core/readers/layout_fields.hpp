#pragma once

#include <string>
#include <vector>

#include "core/document/document.hpp"

// A P-touch Editor layout is printed like any other file; ReadContext::merge holds the values for its
// fields.
namespace brlabel {

struct LayoutField {
  std::string name;    // what to fill it by: the object's name, or else its column or its number, as "#3"
  std::string column;  // that the layout links it to, if any
  std::string kind;    // "text", "date", or a kind of barcode
  std::string value;   // as saved
};

// In the order of the file, and each name once. Throws Error for a file that is damaged or no layout.
std::vector<LayoutField> layout_fields(ByteView file, const std::optional<std::string>& sheet = {});
// The roll that the file was made for, if it is a layout and the model has that roll. Throws Error.
std::optional<Medium> layout_roll(ByteView file, const std::optional<std::string>& sheet, const Model& model);

// The entry of the module "lbx". It starts with an OpenDocument, as the entry of every reader does.
struct LayoutReader {
  OpenDocument open;
  std::vector<LayoutField> (*list_fields)(ByteView file, const std::optional<std::string>& sheet);
  std::optional<Medium> (*roll)(ByteView file, const std::optional<std::string>& sheet, const Model& model);
};

}  // namespace brlabel
