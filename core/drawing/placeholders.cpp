#include "core/drawing/placeholders.hpp"

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"

namespace brlabel::drawing {
namespace {

// "date", "date+30", "date:%d.%m.%Y", "time"
std::optional<std::string> date_for(std::string_view name, const std::tm& now) {
  constexpr int most_days = 36'500;
  if (name == "time") return formatted(now, "%H:%M");
  if (!name.starts_with("date")) return std::nullopt;
  const std::size_t colon = name.find(':');
  const std::string_view shift = name.substr(0, colon).substr(4);
  const bool signed_shift = shift.starts_with('+') || shift.starts_with('-');
  const std::optional<int> days = signed_shift ? parse_integer(shift.substr(1)) : 0;
  if ((!shift.empty() && !signed_shift) || !days || *days < 0 || *days > most_days) return std::nullopt;
  return formatted(later(now, 0, shift.starts_with('-') ? -*days : *days),
                   std::string(colon == std::string_view::npos ? "%Y-%m-%d" : name.substr(colon + 1)));
}

}  // namespace

Pattern PatternReader::read(std::string_view text) {
  Pattern pattern("");
  while (!text.empty()) {
    const std::size_t end = text.starts_with('{') ? text.find('}') : std::string_view::npos;
    const bool doubled = text.starts_with("{{") || text.starts_with("}}");
    if (doubled || end == std::string_view::npos) {
      pattern.parts_.back().text += text.front();
      text.remove_prefix(doubled ? 2 : 1);
    } else {
      add_placeholder(pattern, text.substr(1, end - 1));
      text.remove_prefix(end + 1);
    }
  }
  return pattern;
}

void PatternReader::add_placeholder(Pattern& pattern, std::string_view name) {
  const std::shared_ptr<const Table>& table = batch_.merge().table;
  // A column "Date" leaves "{date}" its usual meaning; only the very same name takes its place.
  if (!table || !has_item(table->names(), name)) {
    if (const auto date = date_for(name, now_)) {
      pattern.parts_.back().text += *date;
      return tell_if_hiding(name, name == "time" ? "is the time now" : "goes by today's date");
    }
    if (name == "n") {
      pattern.parts_.emplace_back();
      return tell_if_hiding(name, "counts the labels");
    }
  }
  if (!table) {
    throw Error("\"{", one_line(name, 60), "}\" stands for a column; give a table with ", spelled("csv"),
                ", or write {{ and }} to print braces.");
  }
  pattern.parts_.back().column = batch_.column_named(name);
  pattern.parts_.emplace_back();
}

void PatternReader::tell_if_hiding(std::string_view name, std::string_view meaning) {
  if (!batch_.merge().table) return;
  for (const std::string& column : batch_.merge().table->names()) {
    if (!is_same_name(column, name.substr(0, name.find_first_of(":+-"))) || !hidden_.insert(column).second) {
      continue;
    }
    messages_.tell(concat('{', one_line(name, 40), "} ", meaning, "; write {", column,
                          "} for the column of that name."));
  }
}

bool is_blank_row(const std::vector<const Pattern*>& patterns, const Record& record) {
  std::set<std::size_t> columns;
  for (const Pattern* pattern : patterns) {
    if (pattern->counts()) return false;
    for (const std::size_t column : pattern->columns()) columns.insert(column);
  }
  // One column beside a fixed line, as in "Visitor" "{Name}", may well be left empty on purpose.
  const bool is_optional =
      columns.size() == 1 && any_of(patterns, [](const Pattern* pattern) { return !pattern->varies(); });
  return !columns.empty() && !is_optional &&
         none_of(columns, [&](std::size_t column) { return is_filled(record.cells[column]); });
}

Pattern Pattern::of_column(std::size_t column) {
  Pattern pattern("");
  pattern.parts_ = {{"", column}, {}};
  return pattern;
}

std::vector<std::size_t> Pattern::columns() const {
  std::vector<std::size_t> columns;
  for (const Part& part : parts_) {
    if (part.column) columns.push_back(*part.column);
  }
  return columns;
}

std::string Pattern::filled(const Record& record, std::string_view serial) const {
  std::string text;
  for (const Part& part : parts_) {
    text += part.text;
    if (&part != &parts_.back()) text += part.column ? record.cells[*part.column] : serial;
  }
  return text;
}

}  // namespace brlabel::drawing
