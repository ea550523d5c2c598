#include "server/web/site.hpp"

#include "server/common/state_folder.hpp"
#include "server/web/api.hpp"
#include "server/web/ipp_gateway.hpp"
#include "server/web/page.hpp"

namespace brlabel::server {
namespace {

// False when OPTIONS has been answered. No other site is ever granted anything in that answer.
bool admit_method(Exchange& exchange, std::string_view method) {
  const Header allow{HTTP_FIELD_ALLOW, method == "GET" ? "GET, HEAD, OPTIONS" : "POST, OPTIONS"};
  if (exchange.method() == method || (exchange.method() == "HEAD" && method == "GET")) return true;
  if (exchange.method() != "OPTIONS") {
    throw HttpError(HTTP_STATUS_METHOD_NOT_ALLOWED, one_line(exchange.path(), 100), " takes only ", method,
                    ".")
        .with(allow);
  }
  exchange.answer(HTTP_STATUS_OK, "", {}, {allow});
  return false;
}

// The printer that IPP or DNS-SD gives this path for, as its home page.
IppPrinter* printer_with_page(const PrinterRegistry& registry, const std::string& path) {
  const std::vector<std::string> parts = split(path, '/');
  if (parts.size() != 3) return nullptr;
  if (parts[1] == "printers") return registry.find(parts[2]);
  return parts[2].empty() || parts[2] == "supplies" ? registry.find(parts[1]) : nullptr;
}

void serve_resource(const Site& site, Exchange& exchange) {
  const std::string& path = exchange.path();
  if (const std::optional<PageFile> file = page_file(path)) {
    if (admit_method(exchange, "GET")) exchange.answer(HTTP_STATUS_OK, file->type, bytes_of(file->content));
    return;
  }
  if (IppPrinter* printer = printer_with_page(site.registry, path)) {
    // Relative, so that it holds under a proxy's path.
    const Header location{HTTP_FIELD_LOCATION, "../?printer=" + printer->queue().name()};
    if (admit_method(exchange, "GET")) exchange.answer(HTTP_STATUS_FOUND, "", {}, {location});
    return;
  }
  if (path == "*" || path.starts_with("/ipp/")) {
    if (!admit_method(exchange, "POST")) return;
    throw HttpError(HTTP_STATUS_UNSUPPORTED_MEDIATYPE, "This address takes IPP; send a file to /api/print.");
  }
  const bool is_pappls = path.starts_with('/') && (path.ends_with(".png") || path.ends_with(".strings"));
  const std::optional<IppSystem::Resource> resource = is_pappls ? site.ipp.fetch(path) : std::nullopt;
  if (!resource) {
    throw HttpError(HTTP_STATUS_NOT_FOUND, "There is nothing at ", one_line(path, 100),
                    "; \"man brlabel-server\" lists the addresses.");
  }
  if (admit_method(exchange, "GET")) exchange.answer(HTTP_STATUS_OK, resource->type, resource->content);
}

// Of the server, and not of a printer: one that is switched off is no reason to restart anything.
void serve_health(const Site& site, Exchange& exchange) {
  if (!admit_method(exchange, "GET")) return;
  if (is_disk_full(site.registry.spool_folder())) {
    throw HttpError(HTTP_STATUS_SERVICE_UNAVAILABLE, full_disk_sentence);
  }
  exchange.answer(HTTP_STATUS_OK, {{"healthy", true}});
}

}  // namespace

void Site::serve(Exchange& exchange) const {
  access.check_site(exchange);
  if (exchange.method() == "POST" && exchange.content_type() == "application/ipp") {
    return serve_ipp(exchange, ipp, registry, access);
  }
  if (exchange.path() == "/api/health") return serve_health(*this, exchange);
  const ApiRoute* const route = find_api_route(exchange.path());
  if (route == nullptr) return serve_resource(*this, exchange);
  if (!admit_method(exchange, route->method)) return;
  access.check_token(exchange, "Bearer");
  ApiRequest request(exchange, registry, saved, route->is_webhook);
  route->serve(request);
}

}  // namespace brlabel::server
