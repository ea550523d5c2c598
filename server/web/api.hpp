#pragma once

#include "server/web/api_request.hpp"

// The HTTP interface under /api, as docs/http.md describes it.
namespace brlabel::server {

struct ApiRoute {
  std::string_view path;
  std::string_view method;
  void (*serve)(ApiRequest&);
  bool is_webhook = false;  // its body is another program's, and holds none of our options
};

// Null when there is none.
const ApiRoute* find_api_route(std::string_view path);

}  // namespace brlabel::server
