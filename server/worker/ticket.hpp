#pragma once

#include <map>
#include <set>
#include <string>

#include "core/drawing/text_label.hpp"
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
};

struct TicketContent {
  JobSetup setup;
  std::optional<TextLabel> text;  // the label is to be made from this, with the document as its picture
};

// Throws Error for an unknown name or a wrong value.
TicketContent read_ticket(const Model& model, const Ticket& ticket, const Messages& messages);

// The names of the print options in CUPS and IPP.
std::set<std::string> standard_option_names(const Model& model);
// "cut" for CutMedia: the utility's flag without its dashes.
std::string short_name(const Option& option);
// For Messages::spell: "split=Off".
std::string spell_for_query(std::string_view keyword, std::string_view value);

// The values of `first`, and those of `second` for options that `first` lacks under any of their names.
OptionValues merged_options(const OptionValues& first, const OptionValues& second);

}  // namespace brlabel::server
