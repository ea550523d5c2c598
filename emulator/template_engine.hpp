#pragma once

#include <map>

#include "core/protocol/template/dynamic.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel {

// What a template print would contain. Text is in the printer's code set, with \n between lines.
struct TemplatePrint {
  int template_number = 0;
  // By object name; an object that has none here is "#" and its position.
  std::map<std::string, std::string> fields;
  std::map<std::string, int> bitmaps;
  // The numeric dynamic values in force, by their command's letters.
  std::map<std::string, int> options;
};

// The values that a printer keeps across power-off, as it is delivered.
class SettingsMemory {
 public:
  explicit SettingsMemory(const Model& model);

  // Carries out a settings command of raster mode, and returns the value if it was a read. A command with a
  // wrong length or value is dropped without a word.
  std::optional<Bytes> obey(const Command& command);
  const Bytes& get(std::string_view name) const { return values_.at(std::string(name)); }
  void set(std::string_view name, std::string_view text);
  int writes() const { return writes_; }

 private:
  const Model& model_;
  std::map<std::string, Bytes> values_;
  int writes_ = 0;
};

// The parser of template mode.
class TemplateEngine {
 public:
  struct Step {
    std::size_t used = 0;  // 0: more bytes are needed
    std::optional<TemplatePrint> print;
    std::optional<Dynamic> request;  // for status, version, feed or cut
    int argument = 0;
  };

  // Every template is taken to exist, with these objects first.
  TemplateEngine(const Model& model, const SettingsMemory& memory, std::vector<std::string> objects,
                 bool shift_jis);

  // Takes one command or character off the input.
  Step step(ByteView input);
  // Returns the dynamic values to the stored ones.
  void initialise();

 private:
  Step take_command(Dynamic command, ByteView input);
  void obey(Dynamic command, std::string_view text, int number, Step& step);
  Step take_data(std::string_view input);
  Step take_character(std::string_view input, Trigger trigger);
  void insert(std::string_view text);
  std::string object_name() const;
  TemplatePrint print();

  const Model& model_;
  const SettingsMemory& memory_;
  std::vector<std::string> objects_;
  std::size_t object_count_;
  bool shift_jis_;
  char prefix_ = 0;
  std::map<Dynamic, std::string> strings_;
  std::map<Dynamic, int> numbers_;
  TemplatePrint contents_;
  std::size_t object_ = 0;
  bool object_is_fresh_ = true;  // the next data replaces what it holds
  int characters_ = 0;
};

}  // namespace brlabel
