#include "core/drawing/placeholders.hpp"

#include "core/base/error.hpp"
#include "core/drawing/dates.hpp"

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

Pattern::Pattern(std::string_view text, const Batch* batch, const std::tm& now) : parts_(1) {
  while (!text.empty()) {
    const std::size_t end = text.starts_with('{') ? text.find('}') : std::string_view::npos;
    const bool doubled = batch != nullptr && (text.starts_with("{{") || text.starts_with("}}"));
    if (batch == nullptr || doubled || end == std::string_view::npos) {
      parts_.back().text += text.front();
      text.remove_prefix(doubled ? 2 : 1);
    } else {
      add_placeholder(text.substr(1, end - 1), *batch, now);
      text.remove_prefix(end + 1);
    }
  }
}

void Pattern::add_placeholder(std::string_view name, const Batch& batch, const std::tm& now) {
  const std::vector<std::string> none;
  const std::vector<std::string>& columns = batch.merge().table ? batch.merge().table->names() : none;
  // A column "Date" leaves "{date}" its usual meaning; only the very same name takes its place.
  if (!has_item(columns, name)) {
    if (const auto date = date_for(name, now)) {
      parts_.back().text += *date;
      return;
    }
    if (name == "n") {
      parts_.emplace_back();
      return;
    }
  }
  if (columns.empty()) {
    throw Error("\"{", one_line(name, 60), "}\" stands for a column; give a table with ", spelled("csv"),
                ", or write {{ and }} to print braces.");
  }
  parts_.back().column = batch.column_named(name);
  parts_.emplace_back();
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
