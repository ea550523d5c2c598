#pragma once

#include <pappl/pappl.h>

#include <string>

namespace brlabel::server {

// The web page at /, with its script and style.
void add_page(pappl_system_t* system);

// Leads the addresses that IPP and DNS-SD give for a printer to that page.
void add_printer_links(pappl_system_t* system, const std::string& printer_name);

}  // namespace brlabel::server
