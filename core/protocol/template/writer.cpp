#include "core/protocol/template/writer.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel {
namespace {

constexpr char escape = '\x1B';

Bytes template_mode_switch() {
  Bytes command;
  append_command(command, CommandKind::mode_switch, CommandMode::p_touch_template);
  return command;
}

// Control bytes that mean nothing to the printer and are not in the text.
std::string spare_bytes(std::string_view text, std::size_t count) {
  std::string spares;
  for (char byte = 1; byte < ' ' && spares.size() < count; ++byte) {
    if (byte != '\r' && byte != '\n' && byte != escape && !has_text(text, byte)) spares += byte;
  }
  if (spares.size() < count) throw Error("it holds nearly every control character; remove some");
  return spares;
}

}  // namespace

Bytes in_template_mode(const Model& model, const StoredState& stored, ByteView commands) {
  Bytes job = template_mode_switch();
  append(job, commands);
  append(job, restore_mode(model, stored.mode));
  return job;
}

TemplateWriter::TemplateWriter(const Model& model, const StoredState& stored, TemplateOptions options)
    : model_(model),
      stored_(stored),
      options_(std::move(options)),
      charset_(stored.code_set, stored.international_set),
      writer_(model, stored.prefix),
      opening_(template_mode_switch()) {
  if ((options_.trigger == Trigger::character_count) != options_.trigger_count.has_value()) {
    throw Error("A character count goes with the count trigger, and only with it; give both or neither.");
  }
  if (options_.trigger == Trigger::character_count && stored.code_set == CodeSet::shift_jis) {
    throw Error("The manuals disagree on how Shift-JIS text is counted; use another trigger.");
  }
  // Everything that the data depends on is set, so that what the printer has stored does not matter.
  writer_.put(Dynamic::initialise);
  if (options_.prefix) writer_.put(Dynamic::prefix, *options_.prefix);
  writer_.put(Dynamic::trigger, static_cast<int>(options_.trigger))
      .put(Dynamic::delimiter, options_.delimiter);
  put_string(Dynamic::print_string, options_.print_string);
  put_string(Dynamic::line_break_string, options_.line_break);
  check_strings();
  writer_.put(Dynamic::select_template, options_.template_number);
  if (!options_.keep_values) writer_.put(Dynamic::restore_contents);
  const auto put_if = [&](Dynamic command, const auto& value) {
    if (value) writer_.put(command, static_cast<int>(*value));
  };
  put_if(Dynamic::trigger_count, options_.trigger_count);
  put_if(Dynamic::cut_options, options_.cut_options);
  put_if(Dynamic::line_spacing, options_.line_spacing);
  put_if(Dynamic::quality, options_.quality);
  put_if(Dynamic::qr_version, options_.qr_version);
  put_if(Dynamic::fnc1, options_.fnc1);
  append(opening_, writer_.take());
}

// Without a string of the user's own, it is the command of the same effect: ^FF or ^CR.
void TemplateWriter::put_string(Dynamic command, const std::optional<std::string>& own) {
  const Dynamic twin = command == Dynamic::print_string ? Dynamic::print : Dynamic::line_break;
  writer_.put(command, own.value_or(concat(static_cast<char>(writer_.prefix()),
                                           dynamic_syntax(model_, twin).letters)));
}

void TemplateWriter::check_strings() const {
  std::string starts = concat(static_cast<char>(writer_.prefix()), options_.delimiter[0]);
  for (const auto& own : {options_.print_string, options_.line_break}) {
    if (own) starts += own->front();
  }
  for (const char start : starts) {
    if (start != escape && start != '\\' && std::count(starts.begin(), starts.end(), start) == 1) continue;
    throw Error(
        "The prefix, delimiter, print string and line-break string must each start with a character of their "
        "own, and none with ESC or a backslash; change the one that starts with \"",
        escaped({&start, 1}), "\".");
  }
}

TemplateWriter::Encoded TemplateWriter::encode(std::string_view text) {
  Encoded encoded{.plain = {{}}};
  while (!text.empty()) {
    const std::size_t break_size = options_.line_break && text.starts_with(*options_.line_break)
                                       ? options_.line_break->size()
                                   : text.starts_with("\r\n")           ? 2
                                   : text[0] == '\r' || text[0] == '\n' ? 1
                                                                        : 0;
    if (break_size > 0) {
      text.remove_prefix(break_size);
      encoded.plain.emplace_back();
      continue;
    }
    const std::optional<char32_t> character = take_letter(text);
    if (!character) throw Error("it is not UTF-8; convert it, or set the locale to one that is");
    const std::string& bytes = charset_.encode(*character);
    if (bytes.empty()) {
      throw Error("the printer's character set has no \"", to_utf8(*character), "\" (",
                  code_point_name(*character), "); replace it, or choose another with ", spelled("code-set"),
                  " or ", spelled("international-set"));
    }
    encoded.block += bytes;
    encoded.plain.back() += bytes;
    if (bytes == "\\") encoded.plain.back() += bytes;
    ++encoded.characters;
  }
  return encoded;
}

std::string TemplateWriter::encoded_name(std::string_view name) {
  const Encoded encoded = encode(name);
  const int longest = dynamic_syntax(model_, Dynamic::select_named_object).most;
  if (encoded.plain.size() > 1 || std::ssize(encoded.block) > longest) {
    throw Error("the name is too long or has a line break; give it 1 to ", longest, " bytes");
  }
  return encoded.block;
}

// Plain data has no escapes. So while it passes, each string that it could be taken for is changed to a byte
// that it does not hold.
void TemplateWriter::put_plain(const std::vector<std::string>& lines) {
  const std::string all = join(lines, "");
  if (!stored_.non_printed.empty() && has_text(all, stored_.non_printed)) {
    throw Error("the printer would drop \"", escaped(stored_.non_printed),
                "\" from it; clear its setting non-printed");
  }
  const auto prefix = static_cast<char>(writer_.prefix());
  const std::string starts =
      concat(prefix, options_.delimiter[0], options_.print_string.value_or(to_text(prefix))[0],
             options_.line_break.value_or(to_text(prefix))[0]);
  const bool clashes = all.find_first_of(starts) != std::string::npos;
  if (clashes) {
    const std::string spares = spare_bytes(all + starts, 4);
    writer_.put(Dynamic::delimiter, spares.substr(0, 1)).put(Dynamic::print_string, spares.substr(1, 1));
    writer_.put(Dynamic::line_break_string, spares.substr(2, 1)).put(Dynamic::prefix, spares.substr(3, 1));
  }
  for (const std::string& line : lines) {
    if (&line != &lines.front()) writer_.put(Dynamic::line_break);
    std::string_view rest = line;
    // ESC i a, and perhaps more, is obeyed in every mode; so a command that changes nothing follows each ESC.
    for (std::size_t at = 0; (at = rest.find(escape)) != std::string_view::npos; rest.remove_prefix(at + 1)) {
      writer_.put_plain(rest.substr(0, at + 1));
      writer_.put(Dynamic::prefix, to_text(static_cast<char>(writer_.prefix())));
    }
    writer_.put_plain(rest);
  }
  if (!clashes) return;
  writer_.put(Dynamic::prefix, to_text(prefix)).put(Dynamic::delimiter, options_.delimiter);
  put_string(Dynamic::print_string, options_.print_string);
  put_string(Dynamic::line_break_string, options_.line_break);
}

// Returns the number of characters.
int TemplateWriter::put_field(const Field& field, int position) {
  const bool selects = selects_objects();
  if (!field.name.empty()) {
    if (!selects) throw Error("only the string trigger can fill objects by name; give the values in order");
    writer_.put(Dynamic::select_named_object, encoded_name(field.name));
  } else if (selects) {
    writer_.put(Dynamic::select_object, position);
  }
  if (const auto* bitmap = std::get_if<Field::StoredBitmap>(&field.value)) {
    if (bitmap->key < 1 || bitmap->key > 99) {
      throw Error("there is no bitmap ", bitmap->key, "; use a key from 1 to 99");
    }
    writer_.put_plain(concat('\\', (bitmap->key - 1) / 10, (bitmap->key - 1) % 10));
    return 1;
  }
  // With no data at all, the object would print the template's own text.
  const auto& text = std::get<std::string>(field.value);
  const Encoded encoded = encode(text.empty() ? " " : text);
  // A counted block needs no guarding, but cannot hold a line break, and its backslashes are not documented.
  if (selects && encoded.plain.size() == 1 && encoded.plain[0] == encoded.block) {
    writer_.put(Dynamic::insert, encoded.block);
  } else {
    put_plain(encoded.plain);
  }
  return encoded.characters;
}

// Both fall back to their stored values after each print.
void TemplateWriter::put_counts() {
  if (options_.copies) writer_.put(Dynamic::copies, *options_.copies);
  if (options_.numbering) writer_.put(Dynamic::numbering, *options_.numbering);
}

void TemplateWriter::put_print() {
  if (options_.print_string) {
    writer_.put_plain(*options_.print_string);
  } else {
    writer_.put(Dynamic::print);
  }
}

Bytes TemplateWriter::label(const std::vector<Field>& fields, std::string_view place) {
  if (fields.empty() && options_.trigger != Trigger::print_string) {
    throw Error("This trigger prints nothing without values; give some.");
  }
  put_counts();
  int position = 0;
  int characters = 0;
  for (const Field& field : fields) {
    if (field.name.empty()) ++position;
    try {
      characters += put_field(field, position);
    } catch (const Error& error) {
      throw error.within(
          concat(place, ", field ",
                 field.name.empty() ? concat(position) : concat('"', one_line(field.name, 40), '"')));
    }
    const bool is_last = &field == &fields.back();
    if (options_.trigger == Trigger::all_objects ||
        (options_.trigger == Trigger::character_count && !is_last)) {
      writer_.put_plain(options_.delimiter);
    }
  }
  if (options_.trigger_count && characters != *options_.trigger_count) {
    throw Error(place, " has ", characters, " characters, but the trigger waits for ",
                *options_.trigger_count, "; make them agree.");
  }
  if (options_.trigger == Trigger::print_string) put_print();
  return writer_.take();
}

Bytes TemplateWriter::lookup(std::string_view key, std::string_view place) {
  constexpr int longest_key = 256;
  if (options_.trigger != Trigger::print_string) {
    throw Error("A database lookup needs the string trigger; leave the trigger out.");
  }
  put_counts();
  try {
    const Encoded encoded = encode(key);
    if (encoded.plain.size() > 1 || encoded.characters == 0 || encoded.characters > longest_key) {
      throw Error("a key must be one line of 1 to ", longest_key, " characters; correct it");
    }
    put_plain(encoded.plain);
  } catch (const Error& error) {
    throw error.within(place);
  }
  writer_.put_plain(options_.delimiter);
  put_print();
  return writer_.take();
}

Bytes TemplateWriter::closing() const {
  DynamicWriter last = writer_;
  Bytes bytes = last.put(Dynamic::initialise).take();
  append(bytes, restore_mode(model_, stored_.mode));
  return bytes;
}

}  // namespace brlabel
