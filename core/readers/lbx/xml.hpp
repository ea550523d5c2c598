#pragma once

#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "core/readers/lbx/layout.hpp"

namespace brlabel::lbx {

// An element of label.xml, or none. Names are without their prefix. Older files lack attributes, and so
// everything has a default.
class Element {
 public:
  Element(pugi::xml_node node, double dpi) : node_(node), dpi_(dpi) {}

  explicit operator bool() const { return !node_.empty(); }
  std::string_view name() const;
  Element operator[](std::string_view child) const;
  std::vector<Element> children() const;
  std::string text() const;

  std::string_view word(const char* attribute) const { return node_.attribute(attribute).value(); }
  bool is(const char* attribute) const { return word(attribute) == "true" || word(attribute) == "1"; }
  // These throw Error for a value that is no number, or is beyond any label.
  double number(const char* attribute, double otherwise = 0) const;
  int whole(const char* attribute, int otherwise = 0) const { return nearest(number(attribute, otherwise)); }
  double dots(const char* attribute, double points_otherwise = 0) const;
  std::vector<double> list_of_dots(const char* attribute) const;
  Area area() const;

  double from_points(double points) const { return points * dpi_ / points_per_inch; }

 private:
  pugi::xml_node node_;
  double dpi_;
};

}  // namespace brlabel::lbx
