#pragma once

#include <string>
#include <vector>

#include "core/document/read_options.hpp"
#include "core/placement/compose.hpp"
#include "core/protocol/encoder.hpp"

// The print options, in one table from which the PPDs, the filters and the utility's flags all take them.
namespace brlabel {

struct PrintSettings {
  std::string page_size = "Auto";
  std::optional<std::string> roll;     // stands in for the loaded roll
  std::optional<bool> black_red_roll;  // empty: ask the printer
  bool keep_red = true;
  Appearance appearance;
  ReadOptions reading;
  Finishing finishing;
  bool skip_blank = false;
  std::optional<Sensing> sensing;
  CustomRoll custom_roll;  // its gap and marks; the size comes from the page size
};

struct Choice {
  std::string value;
  std::string label;
  std::string raster_code;  // PostScript that sets the raster header
};

// Where a dialog shows an option. Those of the queue are its administrator's, and dialogs leave them out.
enum class OptionGroup : std::uint8_t { general, finishing, placement, picture, custom_roll, queue };

struct Option {
  std::string keyword;
  std::string flag;
  std::string label;
  std::vector<Choice> choices;
  // Sets the value, in lower case; false when it is not one that the option takes.
  std::function<bool(PrintSettings&, const std::string&)> apply;
  std::string default_value;  // empty: the first choice
  std::string values_help;    // empty: the choices
  bool in_ppd = true;
  OptionGroup group = OptionGroup::general;

  bool is_boolean() const { return !choices.empty() && choices[0].value == "False"; }
  // A flag without a value can only turn it on.
  bool is_switch() const { return is_boolean() && default_value != "True"; }
  std::string accepted_values() const;
};

// All options but the page size. Those that the model lacks are left with the one value that is true of it.
// With no model, every choice that some model has.
std::vector<Option> print_options(const Model* model);

// Throws Error for a value that the model does not take. `name` is what the user called the option.
void apply_option(PrintSettings& settings, const Model& model, const Option& option, std::string_view name,
                  std::string_view value);

}  // namespace brlabel
