#pragma once

#include <map>
#include <set>
#include <string>

#include "core/base/json.hpp"
#include "core/options/job_options.hpp"

namespace brlabel::server {

using OptionValues = std::map<std::string, std::string, std::less<>>;

// What a client wants done with its document.
struct Ticket {
  // By the names of lp or of the utility's flags; docs/server.md lists them.
  OptionValues options;
  // The client has acted on page ranges, scaling and the like.
  bool laid_out = false;
  // By HTTP, where no dialog sends values unasked.
  bool typed = false;
  // Messages name the web page's controls, and not the options of a query.
  bool in_page_words = false;
  // The document ends with a table of this many bytes.
  std::size_t table_size = 0;
  // Counted with copies. Those before it are left out.
  int first_label = 1;

  Json json() const;
  static Ticket from(const Json& json);
};

// Throws Error for an unknown name or a wrong value. If the text label has words, the document is its
// picture. The merge data lacks its table.
PrintSettings read_ticket(const Model& model, const Ticket& ticket, const Messages& messages = {});

// An option that may be given again is then "qr.2", "qr.3" and so on.
bool may_repeat(std::string_view name);
std::string_view without_repeat_number(std::string_view name);
std::vector<std::string> values_of(const Option& option, const OptionValues& options);

// Whether a job of any kind, for any model, takes an option of this name.
bool is_job_option(std::string_view name);

// The names of the print options in CUPS and IPP.
std::set<std::string> standard_option_names(const Model& model);

// The values of `first`, and those of `second` for options that `first` lacks under any of their names.
OptionValues merged_options(const OptionValues& first, const OptionValues& second);

}  // namespace brlabel::server
