#include "server/ipp/site_guard.hpp"

#include <arpa/inet.h>

#include <array>

#include "core/base/text.hpp"

namespace brlabel::server {
namespace {

// PAPPL takes any name that starts with a digit for an address.
bool is_own_name(pappl_client_t* client) {
  const std::string name = lower_case(papplClientGetHostName(client));
  std::array<char, 256> own{};
  in_addr address{};
  return name.starts_with('[') || inet_pton(AF_INET, name.c_str(), &address) == 1 || name == "localhost" ||
         name.ends_with(".local") || name.ends_with(".local.") ||
         equal_ignoring_case(name,
                             papplSystemGetHostName(papplClientGetSystem(client), own.data(), own.size()));
}

}  // namespace

std::string header_of(http_t* http, http_field_t field) {
  const char* const value = httpGetField(http, field);
  return lower_case(value == nullptr ? "" : value);
}

bool comes_from_another_site(pappl_client_t* client) {
  http_t* const http = papplClientGetHTTP(client);
  const std::string origin = header_of(http, HTTP_FIELD_ORIGIN);
  const std::string host = header_of(http, HTTP_FIELD_HOST);
  return !is_own_name(client) ||
         !(origin.empty() || origin == "http://" + host || origin == "https://" + host);
}

}  // namespace brlabel::server
