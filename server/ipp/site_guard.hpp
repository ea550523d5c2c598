#pragma once

#include <pappl/pappl.h>

#include <string>

namespace brlabel::server {

// In lower case; empty when the request has none.
std::string header_of(http_t* http, http_field_t field);

// Whether a browser sent the request for a page that is not ours, or under a name that anyone could have
// pointed at this machine.
bool comes_from_another_site(pappl_client_t* client);

}  // namespace brlabel::server
