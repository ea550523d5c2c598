#include "core/protocol/template/dynamic.hpp"

#include <array>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

using Argument = DynamicSyntax::Argument;

// In the order of the enumeration, with the ranges of the QL families.
// clang-format off
constexpr auto dynamic_commands = std::to_array<DynamicSyntax>({
    {Dynamic::initialise,          "II", "initialise"},
    {Dynamic::select_template,     "TS", "template number",    Argument::digits,         1, 99, 3},
    {Dynamic::restore_contents,    "ID", "restore contents"},
    {Dynamic::select_object,       "OS", "object number",      Argument::digits,         1, 50, 2},
    {Dynamic::select_named_object, "ON", "object name",        Argument::name,           1, 20},
    {Dynamic::insert,              "DI", "value",              Argument::block,          0, 0xFEFF},
    {Dynamic::line_break,          "CR", "line break"},
    {Dynamic::print,               "FF", "print"},
    {Dynamic::trigger,             "PT", "trigger",            Argument::digits,         1, 3, 1},
    {Dynamic::print_string,        "PS", "print string",       Argument::counted_string, 1, 20},
    {Dynamic::trigger_count,       "PC", "trigger count",      Argument::digits,         1, 999, 3},
    {Dynamic::delimiter,           "SS", "delimiter",          Argument::counted_string, 1, 20},
    {Dynamic::line_break_string,   "RC", "line-break string",  Argument::counted_string, 1, 20},
    {Dynamic::prefix,              "CC", "prefix",             Argument::byte,           1, 1},
    {Dynamic::copies,              "CN", "number of copies",   Argument::digits,         1, 999, 3},
    {Dynamic::numbering,           "NN", "numbering count",    Argument::digits,         1, 999, 3},
    {Dynamic::cut_options,         "CO", "cut option",         Argument::digits,         10, 1991, 4},
    {Dynamic::line_spacing,        "LS", "line spacing",       Argument::digits,         0, 255, 3},
    {Dynamic::quality,             "QS", "quality",            Argument::digits,         0, 1, 1},
    {Dynamic::qr_version,          "QV", "QR version",         Argument::digits,         0, 40, 2},
    {Dynamic::fnc1,                "FC", "FNC1 switch",        Argument::digits,         0, 1, 1},
    {Dynamic::operate,             "OP", "operation",          Argument::digits,         1, 3, 1},
    {Dynamic::status_request,      "SR", "status request"},
    {Dynamic::version_request,     "VR", "version request"},
});
// clang-format on

struct FamilyRange {
  TemplateFamily family;
  Dynamic command;
  int least;
  int most;
};
constexpr auto family_ranges = std::to_array<FamilyRange>({
    {TemplateFamily::td_2000, Dynamic::select_object, 1, 99},
    {TemplateFamily::td_2000, Dynamic::operate, 0, 0},
});

}  // namespace

void require_template_mode(const Model& model) {
  if (model.template_family != TemplateFamily::none) return;
  throw Error("The ", model.name,
              " has no P-touch Template commands; print files with \"brlabel print\" or lp.");
}

DynamicSyntax dynamic_syntax(const Model& model, Dynamic command) {
  require_template_mode(model);
  DynamicSyntax syntax = dynamic_commands[static_cast<std::size_t>(command)];
  for (const FamilyRange& range : family_ranges) {
    if (range.family != model.template_family || range.command != command) continue;
    syntax.least = range.least;
    syntax.most = range.most;
  }
  return syntax;
}

std::optional<Dynamic> find_dynamic(std::string_view letters) {
  for (const DynamicSyntax& syntax : dynamic_commands) {
    if (syntax.letters == letters) return syntax.command;
  }
  return std::nullopt;
}

bool is_valid_number(const DynamicSyntax& syntax, int number) {
  const bool fields_valid =
      syntax.command != Dynamic::cut_options || (number % 10 <= 1 && number / 10 % 100 != 0);
  return fields_valid && number >= syntax.least && number <= syntax.most;
}

// The model's name comes first.
std::string firmware_in_reply(ByteView reply) {
  return split(trimmed(one_line(text_of(reply), version_reply_size)), ' ').back();
}

int operation_argument(const Model& model, Operation operation) {
  const DynamicSyntax syntax = dynamic_syntax(model, Dynamic::operate);
  if (operation == Operation::cut && !model.has(Feature::cutter)) {
    throw Error("The ", model.name, " has no cutter; tear the label off.");
  }
  // A TD has one kind of feed.
  return std::min(syntax.least + static_cast<int>(operation), syntax.most);
}

DynamicWriter::DynamicWriter(const Model& model, std::uint8_t stored_prefix)
    : model_(&model), stored_prefix_(stored_prefix), prefix_(stored_prefix) {
  require_template_mode(model);
}

DynamicWriter& DynamicWriter::put(Dynamic command) {
  out_.push_back(prefix_);
  put_plain(dynamic_commands[static_cast<std::size_t>(command)].letters);
  if (command == Dynamic::initialise) prefix_ = stored_prefix_;
  return *this;
}

void DynamicWriter::put_digits(int number, int width) {
  out_.resize(out_.size() + width);
  for (auto digit = out_.rbegin(); width-- > 0; number /= 10) *digit++ = byte_of('0' + number % 10);
}

DynamicWriter& DynamicWriter::put(Dynamic command, int number) {
  const DynamicSyntax syntax = dynamic_syntax(*model_, command);
  if (!is_valid_number(syntax, number)) {
    throw Error("The ", model_->name, " takes no ", syntax.meaning, " ", number, "; use ", syntax.least,
                " to ", syntax.most, ".");
  }
  put(command).put_digits(number, syntax.width);
  return *this;
}

DynamicWriter& DynamicWriter::put(Dynamic command, std::string_view bytes) {
  const DynamicSyntax syntax = dynamic_syntax(*model_, command);
  if (std::ssize(bytes) < syntax.least || std::ssize(bytes) > syntax.most) {
    throw Error("The ", syntax.meaning, " has ", bytes.size(), " bytes; give it ",
                syntax.least == syntax.most ? "" : concat(syntax.least, " to "), syntax.most, ".");
  }
  if (syntax.argument == Argument::name && has_text(bytes, '\0')) {
    throw Error("The object name holds a zero byte, which would end it; remove that.");
  }
  put(command);
  const auto size = static_cast<int>(bytes.size());
  if (syntax.argument == Argument::counted_string) put_digits(size, 2);
  if (syntax.argument == Argument::block) append(out_, {byte_of(size, 0), byte_of(size, 1)});
  put_plain(bytes);
  if (syntax.argument == Argument::name) out_.push_back(0);
  if (command == Dynamic::prefix) prefix_ = bytes[0];
  return *this;
}

}  // namespace brlabel
