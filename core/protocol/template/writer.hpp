#pragma once

#include <variant>

#include "core/protocol/commands.hpp"
#include "core/protocol/template/charset.hpp"
#include "core/protocol/template/dynamic.hpp"

namespace brlabel {

// The stored settings that no dynamic command overrides. The defaults stand where they cannot be read.
struct StoredState {
  std::uint8_t prefix = default_prefix;
  std::optional<CommandMode> mode;
  CodeSet code_set = CodeSet::windows_1252;
  std::uint8_t international_set = 0;
  std::string non_printed;
};

// What is left empty stays as the printer has it stored.
struct TemplateOptions {
  int template_number = 1;
  bool keep_values = false;  // leave in the objects what an earlier job put there
  std::optional<int> copies;
  std::optional<int> numbering;
  std::optional<int> cut_options;
  std::optional<int> line_spacing;
  std::optional<int> qr_version;
  std::optional<bool> quality;
  std::optional<bool> fnc1;
  Trigger trigger = Trigger::print_string;
  std::optional<int> trigger_count;
  std::optional<std::string> prefix;
  std::string delimiter = "\t";
  std::optional<std::string> print_string;
  std::optional<std::string> line_break;  // also breaks a line where it stands in a value
};

struct Field {
  struct StoredBitmap {
    int key;
  };

  std::string name;  // empty: the object at this field's position
  std::variant<std::string, StoredBitmap> value;
};

// Writes a job that fills and prints a stored template. Text is UTF-8, and stays data whatever it holds.
// All methods throw Error for what the printer would drop or misread.
class TemplateWriter {
 public:
  TemplateWriter(const Model& model, const StoredState& stored, TemplateOptions options);

  const Bytes& opening() const { return opening_; }
  // Whether fields can be given by name; the other triggers take them in order.
  bool selects_objects() const { return options_.trigger == Trigger::print_string; }
  // Throws Error, with a part of a sentence, if no object can have this name.
  void check_name(std::string_view name) { encoded_name(name); }
  // `place` names the row in messages: "Row 3".
  Bytes label(const std::vector<Field>& fields, std::string_view place);
  // The label for the row of the linked database that has this key.
  Bytes lookup(std::string_view key, std::string_view place);
  Bytes closing() const;

 private:
  // Text in the printer's code set, as lines. `plain` has each backslash doubled.
  struct Encoded {
    std::vector<std::string> plain;
    std::string block;
    int characters = 0;
  };

  void check_strings() const;
  Encoded encode(std::string_view text);
  std::string encoded_name(std::string_view name);
  void put_plain(const std::vector<std::string>& lines);
  int put_field(const Field& field, int position);
  void put_counts();
  void put_print();
  void put_string(Dynamic command, const std::optional<std::string>& own);

  const Model& model_;
  StoredState stored_;
  TemplateOptions options_;
  Charset charset_;
  DynamicWriter writer_;
  Bytes opening_;
};

// Switches to template mode, gives the commands, and switches back.
Bytes in_template_mode(const Model& model, const StoredState& stored, ByteView commands);

}  // namespace brlabel
