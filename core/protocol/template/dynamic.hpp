#pragma once

#include <optional>
#include <utility>

#include "core/base/bytes.hpp"
#include "core/catalog/models.hpp"

// The dynamic commands of P-touch Template mode: a prefix, two capitals and an argument.
namespace brlabel {

inline constexpr std::uint8_t default_prefix = '^';
inline constexpr std::size_t version_reply_size = 16;

enum class Dynamic : std::uint8_t {
  initialise,
  select_template,
  restore_contents,
  select_object,
  select_named_object,
  insert,
  line_break,
  print,
  trigger,
  print_string,
  trigger_count,
  delimiter,
  line_break_string,
  prefix,
  copies,
  numbering,
  cut_options,
  line_spacing,
  quality,
  qr_version,
  fnc1,
  operate,
  status_request,
  version_request,
};

struct DynamicSyntax {
  enum class Argument : std::uint8_t {
    none,
    digits,          // ASCII, padded with zeros to `width`
    counted_string,  // two digits of length, then the bytes
    name,            // ended by a zero byte
    block,           // two bytes of length, low first, then the bytes
    byte,
  };

  Dynamic command;
  std::string_view letters;
  std::string_view meaning;
  Argument argument = Argument::none;
  // Of the number, or of the length.
  int least = 0;
  int most = 0;
  int width = 0;
};

// The arguments of Dynamic::trigger. The stored setting counts from 0 instead.
enum class Trigger : std::uint8_t { print_string = 1, all_objects = 2, character_count = 3 };

// Throws Error for a model without template mode.
void require_template_mode(const Model& model);

// With the ranges of the model's family. Throws Error for a model without template mode.
DynamicSyntax dynamic_syntax(const Model& model, Dynamic command);
std::optional<Dynamic> find_dynamic(std::string_view letters);

// The argument of Dynamic::cut_options: three fields in four digits.
constexpr int cut_options_argument(bool auto_cut, int every, bool cut_at_end) {
  return (auto_cut ? 1000 : 0) + every * 10 + (cut_at_end ? 1 : 0);
}
bool is_valid_number(const DynamicSyntax& syntax, int number);

// "V2.17", from the reply to Dynamic::version_request.
std::string firmware_in_reply(ByteView reply);

enum class Operation : std::uint8_t { feed_to_start, feed_label, cut };
// The argument of Dynamic::operate. Throws Error when the model cannot do it.
int operation_argument(const Model& model, Operation operation);

// Appends commands, and follows changes of the prefix. A printer drops a command that is out of range without
// a word, so those throw Error here.
class DynamicWriter {
 public:
  DynamicWriter(const Model& model, std::uint8_t stored_prefix);

  DynamicWriter& put(Dynamic command);
  DynamicWriter& put(Dynamic command, int number);
  DynamicWriter& put(Dynamic command, std::string_view bytes);
  // Bytes that are not a command.
  void put_plain(std::string_view bytes) { append(out_, bytes_of(bytes)); }

  std::uint8_t prefix() const { return prefix_; }
  Bytes take() { return std::exchange(out_, {}); }

 private:
  void put_digits(int number, int width);

  const Model* model_;
  std::uint8_t stored_prefix_;
  std::uint8_t prefix_;
  Bytes out_;
};

}  // namespace brlabel
