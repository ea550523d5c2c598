#include <algorithm>
#include <set>

#include "core/base/error.hpp"
#include "core/tables/workbook.hpp"

// An ods file holds each cell's text as it was displayed.
namespace brlabel {
namespace {

constexpr int deepest_nesting = 32;
constexpr int last_sheet_row = 1 << 24;
constexpr std::size_t longest_cell = 1 << 20;

bool is_element(pugi::xml_node node, std::string_view name) { return node.name() == name; }

int repeats(pugi::xml_node node, const char* attribute) {
  return std::clamp(node.attribute(attribute).as_int(1), 1, last_sheet_row);
}

void check_nesting(int depth) {
  if (depth > deepest_nesting) {
    throw Error("The workbook is damaged (it is nested too deeply); save it again.");
  }
}

void append_paragraph(std::string& text, pugi::xml_node parent, int depth) {
  check_nesting(depth);
  for (const pugi::xml_node node : parent.children()) {
    if (node.type() == pugi::node_pcdata) {
      text += node.value();
    } else if (is_element(node, "text:s")) {
      text.append(repeats(node, "text:c"), ' ');
    } else if (is_element(node, "text:tab")) {
      text += '\t';
    } else if (is_element(node, "text:line-break")) {
      text += '\n';
    } else if (!is_element(node, "office:annotation") && !is_element(node, "text:ruby-text")) {
      append_paragraph(text, node, depth + 1);
    }
    if (text.size() > longest_cell) throw Error("A cell holds more than 1 MB of text; shorten it.");
  }
}

std::string ods_cell_text(pugi::xml_node cell, std::size_t column, SheetWriter& writer) {
  std::string text;
  for (const pugi::xml_node paragraph : cell.children("text:p")) {
    if (paragraph != cell.child("text:p")) text += '\n';
    append_paragraph(text, paragraph, 0);
  }
  if (cell.attribute("calcext:value-type").value() == std::string_view("error")) {
    writer.note_error(column, text);
  }
  if (!cell.child("text:p").empty()) return text;
  // Programs other than spreadsheets may write only the value.
  for (const char* name :
       {"office:string-value", "office:value", "office:date-value", "office:boolean-value"}) {
    if (!cell.attribute(name).empty()) return cell.attribute(name).value();
  }
  if (!cell.attribute("table:formula").empty()) writer.refuse_formula_without_result(column);
  return text;
}

class OdsRows {
 public:
  explicit OdsRows(SheetWriter& writer) : writer_(writer) {}

  void read(pugi::xml_node parent, int depth = 0) {
    check_nesting(depth);
    for (const pugi::xml_node node : parent.children()) {
      if (is_element(node, "table:table-row")) read_row(node);
      for (const char* group : {"table:table-header-rows", "table:table-rows", "table:table-row-group"}) {
        if (is_element(node, group)) read(node, depth + 1);
      }
    }
  }

 private:
  void read_row(pugi::xml_node row) {
    const int first = next_row_;
    next_row_ = std::min(first + repeats(row, "table:number-rows-repeated"), 2 * last_sheet_row);
    writer_.start_row(first);
    if (!put_cells(row)) return;
    const bool hidden = row.attribute("table:visibility").as_string("visible") != std::string_view("visible");
    writer_.end_row(hidden);
    for (int number = first + 1; number < next_row_; ++number) writer_.repeat_row(hidden);
  }

  // Returns whether any is filled.
  bool put_cells(pugi::xml_node row) {
    bool filled = false;
    std::size_t column = 0;
    for (const pugi::xml_node cell : row.children()) {
      const bool is_covered = is_element(cell, "table:covered-table-cell");
      if (!is_covered && !is_element(cell, "table:table-cell")) continue;
      const std::size_t count = repeats(cell, "table:number-columns-repeated");
      const std::string text = is_covered ? "" : ods_cell_text(cell, column, writer_);
      if (is_filled(text)) {
        filled = true;
        if (repeats(cell, "table:number-rows-spanned") > 1) {
          writer_.note_merged_rows(writer_.cell_name(column));
        }
      }
      for (std::size_t i = 0; !text.empty() && i < count && column + i <= most_table_columns; ++i) {
        writer_.put(column + i, text);
      }
      column = std::min(column + count, most_table_columns);
    }
    return filled;
  }

  SheetWriter& writer_;
  int next_row_ = 1;
};

}  // namespace

std::vector<WorkbookSheet> ods_sheets(Archive& archive) {
  constexpr const char* manifest = "META-INF/manifest.xml";
  if (archive.has(manifest) &&
      text_of(archive.read(manifest)).find("encryption-data") != std::string_view::npos) {
    throw Error("The file needs a password; save it without one.");
  }
  const std::shared_ptr<const pugi::xml_document> content =
      archive.read_xml("content.xml", pugi::parse_default | pugi::parse_ws_pcdata);
  const pugi::xml_node root = content->document_element();
  std::set<std::string_view> hiding_styles;
  for (const pugi::xml_node style : root.child("office:automatic-styles").children("style:style")) {
    if (!style.child("style:table-properties").attribute("table:display").as_bool(true)) {
      hiding_styles.insert(style.attribute("style:name").value());
    }
  }
  std::vector<WorkbookSheet> sheets;
  for (const pugi::xml_node table :
       root.child("office:body").child("office:spreadsheet").children("table:table")) {
    sheets.push_back({table.attribute("table:name").value(),
                      hiding_styles.contains(table.attribute("table:style-name").value()),
                      [content, table](SheetWriter& writer) { OdsRows(writer).read(table); }});
  }
  return sheets;
}

}  // namespace brlabel
