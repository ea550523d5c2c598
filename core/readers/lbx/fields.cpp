#include "core/readers/lbx/fields.hpp"

#include <set>

#include "core/base/error.hpp"
#include "core/base/spelling.hpp"
#include "core/base/unicode.hpp"

namespace brlabel::lbx {
namespace {

std::vector<std::string> keys_of(const std::vector<Slot>& slots) {
  std::vector<std::string> keys;
  for (const Slot& slot : slots) {
    if (!has_item(keys, slot.key)) keys.push_back(slot.key);
  }
  return keys;
}

// By key, else by column, and else by either in any case.
std::vector<std::size_t> slots_named(const std::vector<Slot>& slots, std::string_view name) {
  std::vector<std::size_t> found;
  for (int pass = 0; pass < 3 && found.empty() && !name.empty(); ++pass) {
    for (std::size_t index = 0; index < slots.size(); ++index) {
      const Slot& slot = slots[index];
      const bool is_like = is_same_name(slot.key, name) || is_same_name(slot.column, name);
      if (pass == 0 ? slot.key == name : pass == 1 ? slot.column == name : is_like) found.push_back(index);
    }
  }
  return found;
}

}  // namespace

std::string quoted_list(const std::vector<std::string>& names) {
  return one_line(concat('"', join(names, "\", \""), '"'), 400);
}

void assign_keys(std::vector<Slot>& slots) {
  for (auto slot = slots.begin(); slot != slots.end(); ++slot) {
    const auto is_free = [&](const std::string& key) {
      return !key.empty() && std::all_of(slots.begin(), slot, [&](const Slot& other) {
        const bool is_same = !slot->column.empty() || other.saved == slot->saved;
        return other.key != key || (other.column == slot->column && is_same);
      });
    };
    slot->key = is_free(slot->name)     ? slot->name
                : is_free(slot->column) ? slot->column
                                        : concat('#', slot - slots.begin() + 1);
  }
}

Sources::Sources(const Layout& layout, const Batch& batch, const Messages& messages)
    : sources_(layout.slots.size()) {
  const std::vector<Slot>& slots = layout.slots;
  const MergeData& merge = batch.merge();
  if (merge.table) take_columns(layout, batch, messages);
  take_fields(slots, batch, messages);
  if (merge.table) check_columns(layout, batch, messages);
  const auto is_open = [&](std::size_t index) { return !sources_[index]; };
  std::vector<std::string> open_links;
  for (std::size_t index = 0; index < slots.size(); ++index) {
    for (std::size_t other = 0; other < slots.size() && slots[index].link > 0 && is_open(index); ++other) {
      if (slots[other].link == slots[index].link) sources_[index] = sources_[other];
    }
    if (is_open(index) && !slots[index].column.empty()) open_links.push_back(slots[index].column);
  }
  if (open_links.empty()) return;
  if (merge.table || !merge.fields.empty()) {
    throw Error(
        "Nothing fills ", quoted_list(open_links),
        ", which the layout takes from a table; give each a column or a value, if only an empty one.");
  }
  messages.tell(concat("No values were given for ", quoted_list(open_links),
                       ", so the label shows the row that was last open in the editor."));
}

void Sources::take_fields(const std::vector<Slot>& slots, const Batch& batch, const Messages& messages) {
  drawing::PatternReader reader(batch, messages);
  for (const FieldValue& field : batch.merge().fields) {
    const std::vector<std::size_t> named = slots_named(slots, field.name);
    if (named.empty()) {
      throw Error(
          "The layout has no field \"", one_line(field.name, 60), '"',
          did_you_mean(field.name, keys_of(slots)),
          slots.empty() ? "; it has none at all." : concat("; it has ", quoted_list(keys_of(slots)), '.'));
    }
    const drawing::Pattern value =
        field.is_pattern ? reader.read(field.value) : drawing::Pattern(field.value);
    for (const std::size_t index : named) sources_[index] = value;
  }
}

void Sources::take_columns(const Layout& layout, const Batch& batch, const Messages& messages) {
  const Table& table = *batch.merge().table;
  const std::vector<std::string>& columns = table.names();
  if (!layout.has_header && columns.front() != "F1") {
    messages.tell(concat("The layout was linked to a table without a header; if this one has none, add ",
                         spelled("no-header"), "."));
  }

  for (std::size_t index = 0; index < layout.slots.size(); ++index) {
    const Slot& slot = layout.slots[index];
    std::optional<std::size_t> column = slot.column.empty() ? std::nullopt : table.find_column(slot.column);
    if (!column) column = table.find_column(slot.key);
    if (!column && !layout.has_header && slot.column.starts_with('F')) {
      const int number = parse_integer(slot.column.substr(1)).value_or(0);
      if (number >= 1 && number <= std::ssize(columns)) column = number - 1;
    }
    if (column) sources_[index] = drawing::Pattern::of_column(*column);
  }
}

void Sources::check_columns(const Layout& layout, const Batch& batch, const Messages& messages) const {
  const std::vector<std::string>& columns = batch.merge().table->names();
  std::set<std::size_t> used;
  for (const std::optional<drawing::Pattern>& source : sources_) {
    for (const std::size_t column : source ? source->columns() : std::vector<std::size_t>()) {
      used.insert(column);
    }
  }
  if (used.empty()) {
    throw Error("No column of the table fills a field; name the columns after the fields, which are ",
                quoted_list(keys_of(layout.slots)), ".");
  }
  if (batch.merge().copies_column) used.insert(batch.column_named(*batch.merge().copies_column));
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!used.contains(column)) unused.push_back(columns[column]);
  }
  if (!unused.empty()) {
    messages.tell(concat("These columns fill no field of the layout: ", quoted_list(unused), "."));
  }
}

Values Sources::values(const Record& record, std::string_view serial) const {
  return mapped(sources_, [&](const std::optional<drawing::Pattern>& source) {
    return source ? std::optional(source->filled(record, serial)) : std::nullopt;
  });
}

bool Sources::is_blank(const Record& record) const {
  std::vector<const drawing::Pattern*> patterns;
  for (const std::optional<drawing::Pattern>& source : sources_) {
    if (source) patterns.push_back(&*source);
  }
  return is_blank_row(patterns, record);
}

}  // namespace brlabel::lbx
