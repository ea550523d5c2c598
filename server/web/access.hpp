#pragma once

#include <string>
#include <vector>

#include "server/web/exchange.hpp"

namespace brlabel::server {

// Who may use the server.
struct Access {
  std::vector<std::string> hostnames;  // "NAME" or "NAME:PORT", beside the machine's own
  std::string token;                   // empty: none is asked for

  // Both throw Error.
  void add_hostname(std::string_view given);
  void read_token(const std::string& path);

  // These throw HttpError, and log it. The first refuses a name that anyone could have pointed at this
  // machine, and what a browser sends for a page that is not ours.
  void check_site(const Exchange& exchange) const;
  // `scheme` is what to ask for: IPP clients know only "Basic", for which a browser would show its own
  // dialog.
  void check_token(const Exchange& exchange, std::string_view scheme) const;
};

// Whether the request was made on this machine, and not passed on for another by a proxy here.
bool is_local(const Exchange& exchange);

}  // namespace brlabel::server
