#include "server/worker/ticket.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/readers/raster_header.hpp"

namespace brlabel::server {
namespace {

constexpr std::string_view field_prefix = "field.";

// Short names first, and the names in CUPS second.
const OptionValues& short_names() {
  static const OptionValues names = [] {
    OptionValues all{{"media", "PageSize"},
                     {"pages", "page-ranges"},
                     {"order", "outputorder"},
                     {"scaling", "print-scaling"}};
    for (const Option& option : print_options(nullptr)) all.emplace(short_name(option), option.keyword);
    return all;
  }();
  return names;
}

OptionValues with_cups_names(const OptionValues& options) {
  OptionValues renamed;
  for (const auto& [name, value] : options) {
    const auto known = short_names().find(name);
    renamed[known == short_names().end() ? name : known->second] = value;
  }
  return renamed;
}

// Hands out each value once, so that those left over are the unknown ones.
class OptionTaker {
 public:
  explicit OptionTaker(OptionValues values) : values_(std::move(values)) {}

  const OptionValues& left() const { return values_; }

  std::optional<std::string> text(const std::string& name) {
    auto entry = values_.extract(name);
    return entry.empty() ? std::nullopt : std::optional(std::move(entry.mapped()));
  }

  template <typename Value>
  std::optional<Value> choice(const std::string& name,
                              std::initializer_list<std::pair<const char*, Value>> meanings) {
    const std::optional<std::string> given = text(name);
    if (!given) return std::nullopt;
    std::vector<std::string> words;
    for (const auto& [word, value] : meanings) {
      if (equal_ignoring_case(*given, word)) return value;
      words.emplace_back(word);
    }
    refuse(name, *given, concat("one of ", join(words, ", ")));
  }

  std::optional<bool> flag(const std::string& name) {
    return choice<bool>(name, {{"true", true}, {"false", false}});
  }

  std::optional<double> measure(const std::string& name) {
    const std::optional<std::string> given = text(name);
    if (!given) return std::nullopt;
    const std::optional<double> value = parse_decimal(*given);
    if (!value || *value <= 0) refuse(name, *given, "a number above 0");
    return value;
  }

  int copies() {
    const std::string given = text("copies").value_or("1");
    const int value = parse_integer(given).value_or(0);
    if (value < 1 || value > static_cast<int>(most_copies)) {
      refuse("copies", given, concat("1 to ", most_copies));
    }
    return value;
  }

 private:
  [[noreturn]] static void refuse(std::string_view name, std::string_view value, std::string_view wanted) {
    throw Error("\"", one_line(value, 100), "\" is no value for ", name, "; use ", wanted, ".");
  }

  OptionValues values_;
};

std::optional<TextLabel> take_text_label(OptionTaker& take) {
  TextLabel label;
  if (const auto text = take.text("text")) label.lines = {*text};
  label.qr = take.text("qr");
  label.barcode = take.text("barcode");
  if (label.lines.empty() && !label.qr && !label.barcode) return std::nullopt;
  label.caption = take.flag("caption").value_or(label.caption);
  label.font = take.text("font");
  label.size = take.measure("size");
  label.bold = take.flag("bold").value_or(false);
  label.italic = take.flag("italic").value_or(false);
  label.frame = take.flag("frame").value_or(false);
  label.red = take.flag("red").value_or(false);
  label.alignment = take.choice<Alignment>("align", {{"left", Alignment::left},
                                                     {"centre", Alignment::centre},
                                                     {"center", Alignment::centre},
                                                     {"right", Alignment::right}});
  label.direction = take.choice<Direction>("direction", {{"auto", Direction::automatic},
                                                         {"across", Direction::across},
                                                         {"along", Direction::along}})
                        .value_or(label.direction);
  if (const auto length = take.measure("length")) label.length = Millimetres{*length};
  return label;
}

}  // namespace

std::string short_name(const Option& option) {
  return option.flag.empty() ? lower_case(option.keyword) : option.flag.substr(2);
}

std::string spell_for_query(std::string_view keyword, std::string_view value) {
  for (const auto& [brief, full] : short_names()) {
    if (full == keyword) return concat(brief, '=', value);
  }
  return concat(keyword, '=', value);
}

std::set<std::string> standard_option_names(const Model& model) {
  // With nothing given, the reader asks for every name that it knows.
  std::set<std::string> names{"copies"};
  const auto note_name = [&](std::string_view name) -> std::optional<std::string> {
    names.emplace(name);
    return std::nullopt;
  };
  read_job_options(model, {.given = note_name});
  return names;
}

OptionValues merged_options(const OptionValues& first, const OptionValues& second) {
  OptionValues merged = with_cups_names(first);
  merged.merge(with_cups_names(second));
  return merged;
}

TicketContent read_ticket(const Model& model, const Ticket& ticket, const Messages& messages) {
  const OptionValues options = with_cups_names(ticket.options);
  const auto find = [&](std::string_view name) {
    const auto given = options.find(name);
    return given == options.end() ? std::nullopt : std::optional(given->second);
  };
  OptionTaker take(options);
  TicketContent content{
      read_job_options(
          model, {.given = find, .laid_out = ticket.laid_out, .messages = messages, .typed = ticket.typed}),
      take_text_label(take)};
  content.setup.order.copies = take.copies();
  MergeData merge;
  const std::set<std::string> standard = standard_option_names(model);
  for (const auto& [name, value] : take.left()) {
    if (name.starts_with(field_prefix) && !content.text) {
      merge.fields.push_back({name.substr(field_prefix.size()), value});
    } else if (!standard.contains(name)) {
      throw Error("There is no option \"", one_line(name, 100),
                  "\" for this kind of job; \"man brlabel-server\" lists them.");
    }
  }
  if (!merge.fields.empty()) content.setup.settings.reading.merge = std::make_shared<MergeData>(merge);
  return content;
}

}  // namespace brlabel::server
