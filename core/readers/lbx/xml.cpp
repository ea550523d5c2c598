#include "core/readers/lbx/xml.hpp"

#include "core/base/error.hpp"

namespace brlabel::lbx {
namespace {

double number_from(std::string_view text, const char* attribute) {
  // In points this is ten metres.
  constexpr double largest = 30'000;
  const std::optional<double> number =
      parse_decimal(trimmed(text.ends_with("pt") ? text.substr(0, text.size() - 2) : text));
  if (!number || !(std::abs(*number) <= largest)) {
    throw Error("The layout is damaged (", attribute, " is \"", one_line(text, 30),
                "\"); save it again in P-touch Editor.");
  }
  return *number;
}

}  // namespace

std::string_view Element::name() const {
  const std::string_view full = node_.name();
  return full.substr(full.find(':') + 1);
}

Element Element::operator[](std::string_view child) const {
  for (const pugi::xml_node node : node_.children()) {
    if (const Element element(node, dpi_); element.name() == child) return element;
  }
  return {{}, dpi_};
}

std::vector<Element> Element::children() const {
  std::vector<Element> elements;
  for (const pugi::xml_node node : node_.children()) {
    if (node.type() == pugi::node_element) elements.emplace_back(node, dpi_);
  }
  return elements;
}

std::string Element::text() const {
  std::string all;
  for (const pugi::xml_node node : node_.children()) all += node.value();
  return all;
}

double Element::number(const char* attribute, double otherwise) const {
  const std::string_view text = word(attribute);
  return text.empty() || text == "auto" ? otherwise : number_from(text, attribute);
}

double Element::dots(const char* attribute, double points_otherwise) const {
  return from_points(number(attribute, points_otherwise));
}

std::vector<double> Element::list_of_dots(const char* attribute) const {
  std::string text(word(attribute));
  std::replace(text.begin(), text.end(), ',', ' ');
  std::vector<double> list;
  for (const std::string& part : split(text, ' ')) {
    if (!part.empty()) list.push_back(from_points(number_from(part, attribute)));
  }
  return list;
}

Area Element::area() const {
  return {dots("x"), dots("y"), std::max(dots("width"), 0.0), std::max(dots("height"), 0.0)};
}

}  // namespace brlabel::lbx
