#pragma once

#include <pappl/pappl.h>

namespace brlabel::server {

// The web page at /, with its script and style.
void add_page(pappl_system_t* system);

}  // namespace brlabel::server
