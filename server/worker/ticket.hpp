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

  Json json() const { return {{"options", options}, {"laid_out", laid_out}, {"typed", typed}}; }
  static Ticket from(const Json& json) { return {json.at("options"), json.at("laid_out"), json.at("typed")}; }
};

// Throws Error for an unknown name or a wrong value. If the text label has words, the document is its
// picture.
PrintSettings read_ticket(const Model& model, const Ticket& ticket, const Messages& messages = {});

// The names of the print options in CUPS and IPP.
std::set<std::string> standard_option_names(const Model& model);

// The values of `first`, and those of `second` for options that `first` lacks under any of their names.
OptionValues merged_options(const OptionValues& first, const OptionValues& second);

}  // namespace brlabel::server
