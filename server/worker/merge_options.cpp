#include "server/worker/merge_options.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"

namespace brlabel::server {
namespace {

constexpr auto table_option_names =
    std::to_array<std::string_view>({"header-row", "no-header", "separator", "column", "copies-from"});
constexpr auto run_option_names =
    std::to_array<std::string_view>({"count", "start", "step", "from-row", "rows", "sheet", "placeholders"});
constexpr std::string_view fill_prefix = "fill.";
constexpr int most_labels = 1'000'000;

std::optional<std::string> value_in(const OptionValues& options, std::string_view name) {
  const auto entry = options.find(name);
  return entry == options.end() ? std::nullopt : std::optional(entry->second);
}

std::optional<int> number_in(const OptionValues& options, std::string_view name, int least, int most) {
  const std::optional<std::string> text = value_in(options, name);
  const std::optional<int> number = text ? parse_integer(*text) : std::nullopt;
  if (!text || (number && *number >= least && *number <= most)) return number;
  throw Error("\"", one_line(*text, 100), "\" is no value for ", spelled(name), "; use a whole number from ",
              least, " to ", most, ".");
}

bool is_on(const OptionValues& options, std::string_view name) {
  const std::string word = lower_case(value_in(options, name).value_or("no"));
  if (has_word("true yes on", word) || has_word("false no off", word)) return has_word("true yes on", word);
  throw Error("\"", one_line(word, 100), "\" is no value for ", spelled(name), "; use true or false.");
}

// "001" counts in three digits.
Serial serial_in(const OptionValues& options) {
  constexpr std::size_t most_digits = 18;
  const std::string start = value_in(options, "start").value_or("1");
  if (start.empty() || start.size() > most_digits || !all_digits(start)) {
    throw Error(spelled("start"), " takes up to ", most_digits,
                " digits; letters go in the text, as in \"A-{n}\".");
  }
  return {std::stoll(start), number_in(options, "step", -most_labels, most_labels).value_or(1),
          start[0] == '0' ? static_cast<int>(start.size()) : 0};
}

bool is_text_option(std::string_view name) {
  static const std::vector<std::string> keywords = mapped(text_options(), &Option::keyword);
  return has_item(keywords, without_repeat_number(name));
}

bool is_counter_or_date(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_first_of("+-:"));
  return name == "n" || stem == "date" || stem == "time";
}

// The text with what `replace` gives for each name in braces. Doubled braces stand for themselves.
std::string with_names_replaced(std::string_view text,
                                const std::function<std::string(std::string_view)>& replace) {
  std::string result;
  while (!text.empty()) {
    const std::size_t end =
        text.starts_with('{') && !text.starts_with("{{") ? text.find('}') : std::string_view::npos;
    const std::size_t size = end != std::string_view::npos ? end + 1 : text.starts_with("{{") ? 2 : 1;
    result +=
        end == std::string_view::npos ? std::string(text.substr(0, size)) : replace(text.substr(1, end - 1));
    text.remove_prefix(size);
  }
  return result;
}

std::string with_braces_doubled(std::string_view value) {
  std::string doubled;
  for (const char letter : value) doubled.append(letter == '{' || letter == '}' ? 2 : 1, letter);
  return doubled;
}

std::string filled(const std::string& pattern, const std::vector<FieldValue>& fields, bool keeps_lines) {
  std::vector<std::string> lines;
  for (const std::string& line : split(pattern, '\n')) {
    lines.push_back(with_names_replaced(line, [&](std::string_view name) {
      const auto field =
          find_if(fields, [&](const FieldValue& each) { return is_same_name(each.name, name); });
      const bool is_field = field != fields.end() && (field->name == name || !is_counter_or_date(name));
      return is_field ? with_braces_doubled(field->value) : concat('{', name, '}');
    }));
    // An address without a second line has no gap for it.
    if (!keeps_lines && trimmed(lines.back()).empty() && !trimmed(line).empty()) lines.pop_back();
  }
  return join(lines, "\n");
}

void fill_text(OptionValues& options, const std::vector<FieldValue>& fields, bool has_table) {
  const std::vector<std::string> names = fields_in_text(options);
  for (const FieldValue& field : fields) {
    if (any_of(names, [&](const std::string& name) { return is_same_name(name, field.name); })) continue;
    throw Error("The label has no field \"", one_line(field.name, 60), "\"; ",
                names.empty() ? "write its name in braces in the text."
                              : concat("it has ", one_line(join(names, ", "), 200), "."));
  }
  for (const std::string& name : names) {
    if (has_table ||
        any_of(fields, [&](const FieldValue& field) { return is_same_name(name, field.name); })) {
      continue;
    }
    throw Error("\"{", one_line(name, 60), "}\" has no value; give ", field_prefix, one_line(name, 60),
                " or a table, or write {{ and }} to print braces.");
  }
  // Or the later lines would move to the wrong cell or size.
  const bool keeps_lines = options.contains("cells") || has_text(value_in(options, "size").value_or(""), ',');
  for (auto& [name, value] : options) {
    if (!is_text_option(name)) continue;
    const bool names_kind = has_text(value.substr(0, value.find('{')), ':');
    const bool had_colon = has_text(value, ':');
    value = filled(value, fields, keeps_lines);
    // A value is data, and never says what kind of barcode it is.
    if (without_repeat_number(name) == "barcode" && !names_kind && !had_colon && has_text(value, ':')) {
      value.insert(0, "code128:");
    }
  }
}

}  // namespace

bool is_merge_option(std::string_view name) {
  return name.starts_with(field_prefix) || name.starts_with(fill_prefix) ||
         has_item(table_option_names, name) || has_item(run_option_names, name);
}

bool makes_text_label(const OptionValues& options) {
  PrintSettings settings;
  for (const Option& option : text_options()) {
    for (const std::string& value : values_of(option, options)) option.apply(settings, value);
  }
  return settings.text.has_words();
}

std::vector<std::string> fields_in_text(const OptionValues& options) {
  std::vector<std::string> names;
  const auto note = [&](std::string_view name) {
    const auto is_it = [&](const std::string& known) { return is_same_name(known, name); };
    if (!is_counter_or_date(name) && none_of(names, is_it)) names.emplace_back(name);
    return std::string();
  };
  for (const Option& option : text_options()) {
    for (const std::string& line : split(join(values_of(option, options), "\n"), '\n')) {
      with_names_replaced(line, note);
    }
  }
  return names;
}

std::optional<MergeData> take_merge_data(OptionValues& options, bool has_table) {
  MergeData merge{.count = number_in(options, "count", 1, most_labels).value_or(1),
                  .first_row = number_in(options, "from-row", 1, most_labels).value_or(1),
                  .copies_column = value_in(options, "copies-from"),
                  .serial = serial_in(options)};
  if (has_table && options.contains("count")) {
    throw Error("Give ", spelled("count"), " or ", spelled("csv"),
                ", not both; a table makes one label a row.");
  }
  if (const auto rows = value_in(options, "rows")) {
    merge.rows = parse_ranges(*rows).value_or(NumberRanges());
    if (merge.rows.empty()) throw Error(spelled("rows"), " takes a list such as 2-5,9.");
  }
  table_options(options);
  const bool is_text = makes_text_label(options);
  if (is_text && !has_table && options.contains("sheet")) {
    throw Error(spelled("sheet"), " is for a workbook or a layout; send one, or leave it out.");
  }
  bool is_wanted = is_on(options, "placeholders") || has_table;
  for (const auto& [name, value] : options) {
    if (!has_table && has_item(table_option_names, name)) {
      throw Error(spelled(name), " is for a table; send one as ", spelled("csv"), ", or leave it out.");
    }
    if (name.starts_with(field_prefix)) merge.fields.push_back({name.substr(field_prefix.size()), value});
    if (name.starts_with(fill_prefix)) {
      if (is_text) throw Error(one_line(name, 60), " is for a layout; write the pattern in the text itself.");
      merge.fields.push_back({name.substr(fill_prefix.size()), value, /*is_pattern=*/true});
    }
    is_wanted = is_wanted || (is_merge_option(name) && name != "placeholders");
  }
  std::erase_if(options, [](const auto& entry) { return is_merge_option(entry.first); });
  if (!is_wanted) return std::nullopt;
  if (is_text) fill_text(options, std::exchange(merge.fields, {}), has_table);
  return merge;
}

TableOptions table_options(const OptionValues& options) {
  TableOptions table{.encoding = value_in(merged_options(options, {}), "Encoding"),
                     .header_row = number_in(options, "header-row", 1, most_labels),
                     .no_header = is_on(options, "no-header"),
                     .sheet = value_in(options, "sheet")};
  if (table.no_header && table.header_row) {
    throw Error("Give ", spelled("header-row"), " or ", spelled("no-header"), ", not both.");
  }
  if (const auto name = value_in(options, "separator")) {
    const std::string separator = *name == "none" ? "\n" : *name == "tab" ? "\t" : *name;
    if (separator.size() != 1 || separator == "\"" || separator == "\r") {
      throw Error(spelled("separator"), " takes one character, \"tab\" or \"none\".");
    }
    table.separator = separator[0];
  }
  if (const auto columns = value_in(options, "column")) {
    for (const std::string& column : split(*columns, ',')) {
      table.columns.push_back({std::string(trimmed(column))});
    }
  }
  return table;
}

}  // namespace brlabel::server
