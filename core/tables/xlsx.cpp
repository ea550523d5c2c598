#include <algorithm>
#include <map>

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"
#include "core/tables/number_format.hpp"
#include "core/tables/workbook.hpp"

namespace brlabel {
namespace {

constexpr unsigned xlsx_parsing =
    pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;

[[noreturn]] void refuse_damaged_workbook(std::string_view fault) {
  throw Error("The workbook is damaged (", one_line(fault, 100), "); save it again.");
}

// Some programs give every element a prefix.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> nodes;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name(node.name()) == name) nodes.push_back(node);
  }
  return nodes;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

// "_x000D_" stands for a character that XML cannot hold.
std::string without_escapes(std::string_view text) {
  constexpr std::size_t escape_size = 7;
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    const std::string_view escape = text.substr(at, escape_size);
    const auto code =
        escape.size() == escape_size && escape.back() == '_' ? parse_hex(escape.substr(2, 4)) : std::nullopt;
    const bool is_escape = code && code->size() == 2 && ((*code)[0] & 0xF8U) != 0xD8;
    plain += text.substr(0, is_escape ? at : at + 1);
    if (is_escape) plain += to_utf8((*code)[0] * 256U + (*code)[1]);
    text.remove_prefix(at + (is_escape ? escape_size : 1));
  }
  return plain.append(text);
}

// The runs of a string, without the readings that Japanese Excel keeps beside them.
std::string string_text(pugi::xml_node string) {
  std::string text = child_named(string, "t").text().get();
  for (const pugi::xml_node run : children_named(string, "r")) text += child_named(run, "t").text().get();
  return without_escapes(text);
}

// "C7" gives 2.
std::optional<std::size_t> column_in(std::string_view reference) {
  const std::size_t letters =
      std::min(reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), reference.size());
  if (letters == 0 || letters > 3) return std::nullopt;
  std::size_t number = 0;
  for (const char letter : reference.substr(0, letters)) number = number * 26 + (letter - 'A' + 1);
  return number - 1;
}

struct Relation {
  std::string type;  // the last word of its address
  std::string part;
};

// By their identifiers.
std::map<std::string, Relation> relations_of(Archive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string name = concat(folder, "_rels/", part.substr(folder.size()), ".rels");
  std::map<std::string, Relation> relations;
  if (!archive.has(name)) return relations;
  const auto list = archive.read_xml(name, xlsx_parsing);
  for (const pugi::xml_node node : children_named(list->document_element(), "Relationship")) {
    const std::string target = node.attribute("Target").value();
    relations[node.attribute("Id").value()] = {split(node.attribute("Type").value(), '/').back(),
                                               target.starts_with('/') ? target.substr(1) : folder + target};
  }
  return relations;
}

std::string part_of_type(const std::map<std::string, Relation>& relations, std::string_view type) {
  for (const auto& [identifier, relation] : relations) {
    if (relation.type == type) return relation.part;
  }
  return "";
}

// What the sheets of a workbook have in common.
class XlsxBook {
 public:
  XlsxBook(Archive& archive, pugi::xml_node workbook, const std::map<std::string, Relation>& relations)
      : archive_(archive),
        display_(Display::from_environment()),
        awaits_calculation_(child_named(workbook, "calcPr").attribute("fullCalcOnLoad").as_bool()) {
    display_.counts_from_1904 = child_named(workbook, "workbookPr").attribute("date1904").as_bool();
    if (const std::string part = part_of_type(relations, "sharedStrings"); archive.has(part)) {
      const auto list = archive.read_xml(part, xlsx_parsing);
      for (const pugi::xml_node string : children_named(list->document_element(), "si")) {
        strings_.push_back(string_text(string));
      }
    }
    if (const std::string part = part_of_type(relations, "styles"); archive.has(part)) {
      read_styles(archive.read_xml(part, xlsx_parsing)->document_element());
    }
  }

  void read_sheet(const std::string& part, SheetWriter& writer) {
    const auto sheet = archive_.read_xml(part, xlsx_parsing);
    int number = 0;
    for (const pugi::xml_node row :
         children_named(child_named(sheet->document_element(), "sheetData"), "row")) {
      number = std::min(row.attribute("r").as_int(number + 1), 1 << 24);
      writer.start_row(number);
      std::size_t next = 0;
      for (const pugi::xml_node cell : children_named(row, "c")) {
        const std::size_t column = column_in(cell.attribute("r").value()).value_or(next);
        writer.put(column, cell_text(cell, column, writer));
        next = column + 1;
      }
      writer.end_row(row.attribute("hidden").as_bool());
    }
    for (const pugi::xml_node merge : child_named(sheet->document_element(), "mergeCells").children()) {
      const std::vector<std::string> corners = split(merge.attribute("ref").value(), ':');
      const auto row_in = [](const std::string& cell) {
        return cell.substr(cell.find_last_not_of("0123456789") + 1);
      };
      if (row_in(corners.front()) != row_in(corners.back())) writer.note_merged_rows(corners.front());
    }
  }

 private:
  void read_styles(pugi::xml_node styles) {
    for (const pugi::xml_node format : children_named(child_named(styles, "numFmts"), "numFmt")) {
      codes_[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    }
    for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
      style_formats_.push_back(style.attribute("numFmtId").as_int());
    }
  }

  const NumberFormat& format_of(pugi::xml_node cell) {
    const std::size_t style = cell.attribute("s").as_uint();
    const int number = style < style_formats_.size() ? style_formats_[style] : 0;
    if (const auto known = formats_.find(number); known != formats_.end()) return known->second;
    const auto own = codes_.find(number);
    return formats_
        .emplace(number, NumberFormat(own != codes_.end() ? own->second : built_in_format(number), display_))
        .first->second;
  }

  std::string cell_text(pugi::xml_node cell, std::size_t column, SheetWriter& writer) {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return format_of(cell).shown(string_text(child_named(cell, "is")));
    const pugi::xml_node stored = child_named(cell, "v");
    const std::string_view value = stored.text().get();
    // Programs that cannot calculate leave the result out, or write 0 and ask for a calculation.
    const bool lacks_result =
        value.empty() ? stored.empty() || type != "str" : awaits_calculation_ && value == "0";
    if (lacks_result && !child_named(cell, "f").empty()) writer.refuse_formula_without_result(column);
    if (value.empty()) return "";
    if (type == "str") return format_of(cell).shown(without_escapes(value));
    if (type == "b") return stored.text().as_bool() ? "TRUE" : "FALSE";
    if (type == "e") {
      writer.note_error(column, value);
      return std::string(value);
    }
    if (type == "s") {
      const std::size_t index = parse_integer(trimmed(value)).value_or(-1);
      if (index >= strings_.size()) {
        refuse_damaged_workbook("cell " + writer.cell_name(column) + " has no text");
      }
      return format_of(cell).shown(strings_[index]);
    }
    const std::optional<double> number =
        type == "d" ? serial_of_date(value, display_) : parse_stored_number(value);
    if (!number) refuse_damaged_workbook("cell " + writer.cell_name(column) + " holds no number");
    const NumberFormat& format = format_of(cell);
    const std::optional<std::string> text = format.shown(*number);
    if (!text) {
      throw Error("Cell ", writer.cell_name(column), " holds ", one_line(value, 30),
                  ", which its format cannot show; give it another, or save the sheet as CSV.");
    }
    if (format.follows_system()) writer.note_short_date(column, *text);
    return *text;
  }

  Archive& archive_;
  Display display_;
  bool awaits_calculation_;
  std::vector<std::string> strings_;
  std::map<int, std::string> codes_;
  std::vector<int> style_formats_;
  std::map<int, NumberFormat> formats_;
};

}  // namespace

std::vector<WorkbookSheet> xlsx_sheets(Archive& archive) {
  std::vector<WorkbookSheet> sheets;
  const std::string part = part_of_type(relations_of(archive, ""), "officeDocument");
  if (!part.ends_with(".xml")) return sheets;
  const auto document = archive.read_xml(part, xlsx_parsing);
  const pugi::xml_node workbook = document->document_element();
  const std::map<std::string, Relation> relations = relations_of(archive, part);
  const auto book = std::make_shared<XlsxBook>(archive, workbook, relations);
  for (const pugi::xml_node sheet : children_named(child_named(workbook, "sheets"), "sheet")) {
    const auto relation = relations.find(
        sheet.find_attribute([](pugi::xml_attribute own) { return local_name(own.name()) == "id"; }).value());
    if (relation == relations.end()) refuse_damaged_workbook("a sheet is missing");
    sheets.push_back(
        {sheet.attribute("name").value(),
         sheet.attribute("state").as_string("visible") != std::string_view("visible"),
         [book, own = relation->second.part](SheetWriter& writer) { book->read_sheet(own, writer); }});
  }
  return sheets;
}

}  // namespace brlabel
