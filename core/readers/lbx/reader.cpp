#include "core/readers/lbx/reader.hpp"

#include <set>

#include "core/base/boxes.hpp"
#include "core/base/error.hpp"
#include "core/base/unicode.hpp"
#include "core/readers/lbx/fields.hpp"
#include "core/readers/lbx/reading.hpp"

namespace brlabel::lbx {
namespace {

using drawing::Colour;
using drawing::Shape;

constexpr std::size_t most_objects = 2000;
constexpr int deepest_group = 30;

std::optional<drawing::Pen> pen_from(const Element& pen, Reading& reading) {
  const std::string_view style = pen.word("style");
  if (style.empty() || style == "NULL") return std::nullopt;
  static const std::map<std::string_view, std::vector<double>> dashes{
      {"DASH", {4, 2}}, {"DOT", {1, 1}}, {"DASHDOT", {4, 2, 1, 2}}, {"DASHDOTDOT", {4, 2, 1, 2, 1, 2}}};
  const auto dashed = dashes.find(style);
  return drawing::Pen{std::max(pen.dots("widthX", 0.5), 0.0),
                      reading.colour(pen, "color", "printColorNumber"),
                      dashed == dashes.end() ? std::vector<double>() : dashed->second};
}

// An object's pen and brush, for a shape that fills its box.
Shape shape_from(const Element& style, const Object& object, Reading& reading) {
  const Size size = object.item.box.size().turned(object.item.turn);
  Shape shape{.area = {0, 0, size.width, size.height}, .pen = pen_from(style["pen"], reading)};
  const Element brush = style["brush"];
  if (brush.word("style").empty() || brush.word("style") == "NULL") return shape;
  // Pattern 1 is solid; the artwork of the others is in the editor.
  const bool is_solid = brush.word("style") == "SOLID" || brush.whole("id") == 1;
  if (!is_solid && brush.whole("id") == 0) return shape;
  if (!is_solid) reading.note(object, "has a pattern that is not in the file; it is filled with grey");
  shape.brush = {reading.colour(brush, "color", "printColorNumber"), is_solid ? 1 : 0.3};
  return shape;
}

std::string_view kind_title(std::string_view element) {
  static const std::map<std::string_view, std::string_view> titles{{"datetime", "date"},
                                                                   {"image", "picture"},
                                                                   {"clipart", "clip art"},
                                                                   {"poly", "line"},
                                                                   {"rect", "shape"}};
  const auto title = titles.find(element);
  return title == titles.end() ? element : title->second;
}

Object object_from(const Element& element) {
  const Element style = element["objectStyle"];
  Object object{.item = {style.area(), static_cast<Turn>((style.whole("angle") / 90 % 4 + 4) % 4)}};
  const std::string_view name = style["expanded"].word("objectName");
  const auto millimetres = [&](const char* side) {
    return nearest(Millimetres::from_points(style.number(side)).value);
  };
  object.title = concat("The ", one_line(kind_title(element.name()), 30),
                        name.empty() ? concat(" at ", millimetres("x"), ", ", millimetres("y"), " mm")
                                     : concat(" \"", one_line(name, 60), '"'));
  const auto holds = [&](std::string_view part) {
    return style.word("anchor").find(part) != std::string_view::npos;
  };
  if (!style.word("anchor").empty()) {
    object.anchor = {holds("LEFT")    ? 0
                     : holds("RIGHT") ? 1
                                      : 0.5,
                     holds("TOP")      ? 0
                     : holds("BOTTOM") ? 1
                                       : 0.5};
  }
  return object;
}

void read_rectangle(const Element& element, Object& object, Reading& reading) {
  const Element style = element["rectStyle"];
  Shape shape = shape_from(element["objectStyle"], object, reading);
  if (style.word("shape") == "ELLIPSE") shape.kind = Shape::Kind::ellipse;
  // As in Windows, the roundness is the whole width of the corner's circle.
  if (style.word("shape") == "ROUNDRECTANGLE") shape.corner_radius = style.dots("roundnessX") / 2;
  object.item.marks.emplace_back(std::move(shape));
}

void read_line(const Element& element, Object& object, Reading& reading) {
  const Element style = element["polyStyle"];
  Shape shape = shape_from(element["objectStyle"], object, reading);
  shape.kind = style.word("shape") == "POLYGON" ? Shape::Kind::polygon : Shape::Kind::line;
  if (shape.kind == Shape::Kind::line) shape.brush.reset();
  // The points are where they are after turning.
  object.item.turn = Turn::none;
  const std::vector<double> numbers = style["polyLinePoints"].list_of_dots("points");
  // They stay where the line was first drawn, however it has been moved since.
  const Area first_box = style["polyOrgPos"] ? style["polyOrgPos"].area() : object.item.box;
  std::vector<drawing::Point>& points = shape.outlines.emplace_back();
  for (std::size_t at = 0; at + 1 < numbers.size(); at += 2) {
    points.push_back({numbers[at] - first_box.left, numbers[at + 1] - first_box.top});
  }
  for (const char* end : {"arrowBegin", "arrowEnd"}) {
    const std::string_view tip = style.word(end);
    if (!tip.empty() && tip != "SQUARE" && tip != "ROUND") {
      reading.note(object, "is drawn without its arrowheads");
    }
  }
  object.item.marks.emplace_back(std::move(shape));
}

void read_frame(const Element& element, Object& object, Reading& reading) {
  const Element style = element["frameStyle"];
  Shape shape = shape_from(element["objectStyle"], object, reading);
  if (!shape.pen) shape.pen = {element.from_points(0.5)};
  shape.brush.reset();
  if (style.word("category") != "SIMPLE" || style.whole("style") != 0) {
    reading.note(object, "is artwork that is not in the file; it is drawn as a plain box");
  }
  object.item.marks.emplace_back(std::move(shape));
}

void read_picture(const Element& element, Object& object, Reading& reading) {
  const Element style = element["imageStyle"];
  const Area box = object.item.box;
  const Size size = box.size().turned(object.item.turn);
  PictureObject picture{std::string(style.word("fileName")),
                        {0, 0, size.width, size.height},
                        std::clamp(2 * (style["effect"].whole("brightness", 50) - 50), -100, 100),
                        style["mono"].is("reverse"),
                        reading.colour(element["objectStyle"]["pen"], "color", "printColorNumber")};
  if (const Area whole = style["orgPos"].area();
      style["trimming"].is("flag") && whole.width > 0 && whole.height > 0) {
    const auto back = static_cast<Turn>((4 - static_cast<int>(object.item.turn)) % 4);
    picture.whole = whole.moved(-box.left, -box.top).turned(back, box.size());
    const std::string_view outline = style["trimming"].word("shape");
    if (!outline.empty() && outline != "RECTANGLE") {
      reading.note(object, "is trimmed to a rectangle, not to its shape");
    }
  }
  object.content = std::move(picture);
}

// Each cell is outlined, which leaves out the rules inside a merged one.
void read_rules(const Element& element, Object& object, Reading& reading) {
  const std::optional<drawing::Pen> pen = pen_from(element["objectStyle"]["pen"], reading);
  const std::vector<double> xs = element["gridPosition"].list_of_dots("x");
  const std::vector<double> ys = element["gridPosition"].list_of_dots("y");
  if (xs.empty() || ys.empty()) return;
  const auto at = [](const std::vector<double>& grid, int index) {
    return grid[std::clamp(index - 1, 0, static_cast<int>(grid.size()) - 1)];
  };
  const double width = pen ? std::max(std::round(pen->width), 1.0) : 0;
  for (const Element& cell : element["cells"].children()) {
    const double left = at(xs, cell.whole("addressX"));
    const double top = at(ys, cell.whole("addressY"));
    Shape shape = shape_from(cell, object, reading);
    shape.area = {left, top, at(xs, cell.whole("addressX") + cell.whole("spanX", 1)) - left + width,
                  at(ys, cell.whole("addressY") + cell.whole("spanY", 1)) - top + width};
    shape.pen = pen;
    object.item.marks.emplace_back(std::move(shape));
  }
}

// False for what cannot be drawn.
bool read_content(const Element& element, Object& object, Reading& reading) {
  using Read = void (*)(const Element&, Object&, Reading&);
  static const std::map<std::string_view, Read> readers{
      {"text", read_text},   {"datetime", read_date},  {"image", read_picture}, {"poly", read_line},
      {"frame", read_frame}, {"rect", read_rectangle}, {"table", read_rules}};
  if (element.name() == "barcode") return read_barcode(element, object, reading);
  const auto reader = readers.find(element.name());
  if (reader == readers.end()) {
    const bool is_artwork = element.name() == "clipart" || element.name() == "symbol";
    reading.note(object, is_artwork ? "is left out, as its artwork is in P-touch Editor and not in the file"
                                    : "is left out, as brlabel cannot draw its kind");
    return false;
  }
  reader->second(element, object, reading);
  return true;
}

// A filled shape, a picture or a text's black ground.
bool may_be_dark(const Object& object) {
  const auto is_filled_shape = [](const drawing::Mark& mark) {
    const auto* shape = std::get_if<Shape>(&mark);
    return shape != nullptr && shape->brush;
  };
  return std::holds_alternative<PictureObject>(object.content) || (object.border && object.border->brush) ||
         any_of(object.item.marks, is_filled_shape);
}

void read_border(const Element& style, Object& object, Reading& reading) {
  object.border = shape_from(style, object, reading);
  // The brush is that of the letters; what lies behind them is the back colour.
  object.border->brush.reset();
  const auto& text = std::get<TextObject>(object.content);
  const auto is_white = [](const Segment& segment) { return segment.run.colour == Colour::white; };
  const auto lies_under = [&](const Object& other) {
    return may_be_dark(other) && gap_between(other.item.box, object.item.box) < 0;
  };
  const bool lacks_ground = text.reversed && none_of(reading.layout.objects, lies_under);
  if (lacks_ground && !all_of(text.segments, is_white)) {
    reading.note(object, "is white on black in part, and is drawn all black");
    for (Segment& segment : std::get<TextObject>(object.content).segments) segment.run.colour = Colour::black;
  } else if (lacks_ground || (style.word("backColor") == "#000000" && !reading.ink_is_white)) {
    object.border->brush = drawing::Brush{};
  }
}

void read_objects(const Element& parent, Reading& reading, int depth) {
  if (depth > deepest_group) {
    throw Error("The layout's groups are over ", deepest_group, " deep; ungroup some.");
  }
  for (const Element& element : parent.children()) {
    if (element.name() == "group") read_objects(element["objects"], reading, depth + 1);
    if (element.name() == "group" || (!element["objectStyle"] && parent.name() != "objects")) continue;
    if (reading.layout.objects.size() + reading.layout.notes.size() >= most_objects) {
      throw Error("The layout has over ", most_objects, " objects; make it simpler.");
    }
    const Element style = element["objectStyle"];
    Object object = object_from(element);
    if (!read_content(element, object, reading)) continue;
    if (style.whole("angle") % 90 != 0) reading.note(object, "is turned by whole quarters only");
    if (!style.word("flip").empty() && style.word("flip") != "NONE") {
      reading.note(object, "is drawn unflipped");
    }
    if (std::holds_alternative<TextObject>(object.content)) read_border(style, object, reading);
    reading.layout.objects.push_back(std::move(object));
    for (const Element& cell : element["cells"].children()) {
      read_objects(cell["objects"] ? cell["objects"] : cell, reading, depth + 1);
    }
  }
}

Paper paper_from(const Element& sheet) {
  const Element element = sheet["paper"];
  Paper paper{
      element.dots("width"),    element.dots("height"),       element.word("orientation") == "landscape",
      element.is("autoLength"), element.dots("marginBottom"), sheet["backGround"].area()};
  // The editor's numbers for the QL's tapes end before those of its labels begin.
  constexpr int first_die_cut_format = 269;
  paper.is_tape = paper.automatic_length ||
                  parse_integer(element.word("format")).value_or(first_die_cut_format) < first_die_cut_format;
  if (paper.width < 1 || paper.length < 1) {
    throw Error("The layout is damaged (it has no size); save it again in P-touch Editor.");
  }
  if (paper.printable.width < 1 || paper.printable.height < 1) {
    const Size size = Size{paper.width, paper.automatic_length ? paper.width : paper.length};
    paper.printable = {0, 0, paper.landscape ? size.height : size.width,
                       paper.landscape ? size.width : size.height};
  }
  if (paper.automatic_length) {
    const Area& area = paper.printable;
    paper.length = std::max(paper.landscape ? area.width + 2 * area.left : area.height + 2 * area.top, 1.0);
  }
  return paper;
}

Element chosen_sheet(const Element& body, const std::optional<std::string>& wanted, Reading& reading) {
  std::vector<Element> sheets = body.children();
  std::erase_if(sheets, [](const Element& element) { return element.name() != "sheet"; });
  if (sheets.empty()) throw Error("The file holds no P-touch Editor layout; save it as .lbx in the editor.");
  const std::string_view name = wanted ? *wanted : body.word("currentSheet");
  const auto named =
      find_if(sheets, [&](const Element& sheet) { return is_same_name(sheet.word("name"), name); });
  const std::string names =
      quoted_list(mapped(sheets, [](const Element& sheet) { return std::string(sheet.word("name")); }));
  if (wanted) {
    if (named != sheets.end()) return *named;
    if (const int number = parse_integer(name).value_or(0); number >= 1 && number <= std::ssize(sheets)) {
      return sheets[number - 1];
    }
    throw Error("The layout has no sheet \"", one_line(name, 60), "\"; it has ", names, ".");
  }
  const Element sheet = named == sheets.end() ? sheets.front() : *named;
  if (sheets.size() > 1) {
    reading.layout.notes.push_back(
        concat("The layout has ", sheets.size(), " sheets; only \"", one_line(sheet.word("name"), 60),
               "\", which was open, is printed, and ", spelled("sheet"), " picks one of ", names, "."));
  }
  return sheet;
}

void note_fonts(Reading& reading) {
  std::set<std::string> replaced;
  for (const auto& [asked, choice] : reading.fonts) {
    if (!choice.replaced) continue;
    replaced.insert(concat(one_line(std::get<std::string>(asked), 60), " by ", choice.face.family,
                           choice.same_widths ? " (same widths)" : ""));
  }
  if (replaced.empty()) return;
  reading.layout.notes.push_back(concat(
      "Fonts that are not installed were replaced: ", join({replaced.begin(), replaced.end()}, ", "), "."));
}

}  // namespace

Colour Reading::colour(const Element& element, const char* shown, const char* number) {
  const int ink = element.whole(number, 1);
  if (ink == 2 && (second_colour_is_red || element.word(shown) == "#FF0000")) {
    layout.has_red = true;
    return Colour::red;
  }
  return ink == 0 && element.word(shown) != "#000000" ? Colour::white : Colour::black;
}

std::size_t Reading::add_slot(const Element& object, std::string_view kind, std::string saved) {
  const Element names = object["objectStyle"]["expanded"];
  const std::string_view link = names.word("dbMergeFieldStyleName");
  const auto column = columns.find(link);
  const bool is_tied = names.word("linkStatus") == "PARENT" || names.word("linkStatus") == "CHILD";
  layout.slots.push_back({std::string(names.word("objectName")),
                          column == columns.end() ? std::string(link) : column->second,
                          is_tied ? names.whole("linkID") + 1 : 0, std::string(kind), std::move(saved)});
  return layout.slots.size() - 1;
}

void Reading::note(const Object& object, std::string_view what) {
  const std::string sentence = concat(object.title, ' ', what, '.');
  if (layout.notes.empty() || layout.notes.back() != sentence) layout.notes.push_back(sentence);
}

Layout read_layout(Archive& archive, int dpi, const std::optional<std::string>& sheet_name) {
  // A text may be nothing but spaces.
  const auto xml = archive.read_xml("label.xml", pugi::parse_default | pugi::parse_ws_pcdata_single);
  const Element document(xml->document_element(), dpi);
  Reading reading;
  const Element sheet = chosen_sheet(document["body"], sheet_name, reading);
  const Element paper = sheet["paper"];
  reading.layout.paper = paper_from(sheet);
  reading.second_colour_is_red = paper.word("printColorsID") == "129";
  reading.ink_is_white = paper.word("paperInk") == "#FFFFFF";
  reading.is_from_windows = !document.word("generator").starts_with("com.brother");
  const Element database = document["database"];
  reading.layout.has_header = database.word("containsFieldName") != "false";
  for (const Element& link : database["dbMergeFieldStyles"].children()) {
    if (!link.word("fieldName").empty()) reading.columns.emplace(link.word("name"), link.word("fieldName"));
  }
  if (paper.whole("split", 1) > 1) {
    reading.layout.notes.emplace_back(
        "The layout is a poster of several strips; it is printed as one label.");
  }
  if (sheet["backGround"].word("brushStyle") == "PATTERN" && sheet["backGround"].whole("brushId") != 0) {
    reading.layout.notes.emplace_back(
        "The background pattern is left out, as its artwork is not in the file.");
  }
  read_objects(sheet["objects"], reading, 0);
  note_fonts(reading);
  assign_keys(reading.layout.slots);
  return std::move(reading.layout);
}

}  // namespace brlabel::lbx
