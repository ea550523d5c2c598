#pragma once

#include "core/options/print_settings.hpp"

// The options, in one table from which the PPDs, the filters, IPP, HTTP and the utility's flags all take
// them.
namespace brlabel {

struct Choice {
  std::string value;
  std::string label;
  std::string raster_code;  // PostScript that sets the raster header
};

// Where a dialog shows an option. Those of the queue are its administrator's, and dialogs leave them out.
enum class OptionGroup : std::uint8_t { general, finishing, placement, picture, custom_roll, queue };

struct Option {
  std::string keyword;  // in the PPD, CUPS or IPP
  std::string name;     // as a flag, without the dashes, and in HTTP
  std::string label;    // empty: taken, but not offered as a flag
  std::vector<Choice> choices;
  // Sets the value; false when it is not one that the option takes.
  std::function<bool(PrintSettings&, const std::string&)> apply;
  std::string default_value;  // empty: the first choice
  std::string values_help;    // empty: the choices
  bool in_ppd = true;
  OptionGroup group = OptionGroup::general;
  const Model* model = nullptr;  // whose limits it has
  bool repeats = false;          // each value adds to the earlier ones

  bool is_boolean() const { return !choices.empty() && choices[0].value == "False"; }
  // A flag without a value can only turn it on.
  bool is_switch() const { return is_boolean() && default_value != "True"; }
  std::string accepted_values() const;
};

using Options = std::vector<Option>;

// The printer's own options, but for the page size. Those that the model lacks are left with the one value
// that is true of it. With no model, every choice that some model has.
Options print_options(const Model* model);
// Those that the stock filters would have acted on, had the document gone through them.
Options page_options();
// What stands on a label that is made from text, and its look.
Options text_options();
Option copies_option();

// Of printer-driver-ptouch and of Brother's drivers, for the scripts that were written for them.
struct OtherDriversOption {
  Option option;
  std::string_view yields_to;  // our keywords for the same thing, between spaces
};
std::vector<OtherDriversOption> other_drivers_options(const Model& model);

// Throws Error for a value that the option does not take.
void apply_option(PrintSettings& settings, const Option& option, const std::string& value);
using FindOption = std::function<std::optional<std::string>(std::string_view keyword)>;
void apply_options(PrintSettings& settings, const Options& options, const FindOption& find);

// "CutMedia" for "cut". Any other word stays as it is.
std::string keyword_for(std::string_view name);
// The spellers of the utility, "--cut None", and of HTTP, "cut=None".
std::string spell_as_flag(std::string_view keyword, std::string_view value);
std::string spell_for_query(std::string_view keyword, std::string_view value);

}  // namespace brlabel
