#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/protocol/commands.hpp"

// The settings that a printer keeps across power-off: the static ones of template mode, and the power
// settings.
namespace brlabel {

struct Setting {
  enum class Type : std::uint8_t { choice, number, text };
  struct Choice {
    std::string_view name;
    std::uint8_t value;
  };

  std::string_view name;
  std::string_view meaning;
  CommandKind command;
  // What follows the command's opening to say which setting is meant: the key letter, or the power source.
  std::string_view key;
  Type type;
  std::vector<Choice> choices;
  // Of the number, or of the text's length.
  int least = 0;
  int most = 0;

  // Throws Error for a value that the setting does not take.
  Bytes parse(std::string_view text) const;
  std::string format(ByteView value) const;
  std::string accepted_values() const;
  bool accepts(ByteView value) const;

  Bytes write_command(ByteView value) const;
  Bytes read_command() const;
  // Empty until the reply is complete.
  std::optional<Bytes> value_in_reply(ByteView reply) const;
};

// Empty for a model that stores none.
std::vector<Setting> settings_of(const Model& model);
// Throws Error when the model lacks it.
Setting setting_named(const Model& model, std::string_view name);

// Settings are understood in raster mode only.
Bytes settings_opening();
// Returns the printer to its power-on mode. A TD is not known to have a command for that, so it is put into
// `stored_mode` by name, or else into the mode it is delivered in.
Bytes restore_mode(const Model& model, std::optional<CommandMode> stored_mode);

// Bytes as text, with \t, \r, \n, \\ and \xHH. Reading throws Error for any other escape.
std::string escaped(std::string_view bytes);
std::string unescaped(std::string_view text);

}  // namespace brlabel
