#pragma once

#include <string>

// How a message names an option.
namespace brlabel::server {

// As in a query: "split=Off".
std::string spell_for_http(std::string_view keyword, std::string_view value);
// As the web page labels its control, in quotes.
std::string spell_for_page(std::string_view keyword, std::string_view value);

}  // namespace brlabel::server
