#include "server/web/access.hpp"

#include <arpa/inet.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <mutex>
#include <set>
#include <sstream>

#include "core/base/file.hpp"
#include "server/common/base64.hpp"
#include "server/common/limits.hpp"
#include "server/common/log.hpp"

namespace brlabel::server {
namespace {

// "pi.lan" of "Pi.lan.:8631"
std::string name_in(std::string_view authority) {
  std::string name = lower_case(
      authority.substr(0, authority.starts_with('[') ? authority.find(']') + 1 : authority.find(':')));
  if (name.ends_with('.')) name.pop_back();
  return name;
}

// The domains under which this network's own DNS knows its machines. They may change while the server runs.
std::vector<std::string> local_domains() {
  // A FRITZ!Box serves its domain also to machines that were never told of it.
  std::vector<std::string> domains{"fritz.box"};
  std::ifstream file("/etc/resolv.conf");
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string word;
    if (!(words >> word) || (word != "search" && word != "domain")) continue;
    while (words >> word) domains.push_back(name_in(word));
  }
  return domains;
}

bool is_machine_name(const std::string& name) {
  std::array<char, 256> text{};
  gethostname(text.data(), text.size() - 1);
  const std::string own = name_in(text.data());
  const std::string first = own.substr(0, own.find('.')) + '.';
  return name == own || (name.starts_with(first) && has_item(local_domains(), name.substr(first.size())));
}

// Nobody can register these in the public DNS, and so no site can point one at this machine.
bool is_private_name(const std::string& name) {
  constexpr auto endings = std::to_array<std::string_view>(
      {".local", ".localhost", ".internal", ".home.arpa", ".lan", ".home", ".localdomain"});
  in_addr address{};
  return name.starts_with('[') || inet_pton(AF_INET, name.c_str(), &address) == 1 || !has_text(name, '.') ||
         any_of(endings, [&](std::string_view ending) { return name.ends_with(ending); });
}

// A page that asks every second must not flood the log.
void log_refusal(const Exchange& exchange, const std::string& sentence) {
  constexpr std::size_t most_lines_a_minute = 20;
  static std::mutex mutex;
  static std::set<std::string> logged;
  static Duration since{};
  const std::lock_guard lock(mutex);
  if (clock_time() - since > std::chrono::minutes(1)) {
    logged.clear();
    since = clock_time();
  }
  const std::string line = concat("Refused ", exchange.client_address(), ": ", sentence);
  if (logged.size() < most_lines_a_minute && logged.insert(line).second) log_line(line);
}

[[noreturn]] void refuse_site(const Exchange& exchange, const std::string& sentence) {
  log_refusal(exchange, sentence);
  throw HttpError(HTTP_STATUS_FORBIDDEN, sentence);
}

// The token of "Bearer", or the password of "Basic".
std::string offered_token(const Exchange& exchange) {
  const std::string value = exchange.header(HTTP_FIELD_AUTHORIZATION);
  const std::string scheme = lower_case(value.substr(0, value.find(' ')));
  std::string secret(trimmed(std::string_view(value).substr(scheme.size())));
  if (scheme == "bearer") return secret;
  const std::string pair(text_of(from_base64(secret).value_or(Bytes())));
  return scheme == "basic" && has_text(pair, ':') ? pair.substr(pair.find(':') + 1) : "";
}

// In a time that does not tell how much of it was right.
bool is_same_secret(std::string_view offered, std::string_view token) {
  std::size_t difference = offered.size() ^ token.size();
  for (std::size_t at = 0; at < offered.size(); ++at) {
    difference |= static_cast<unsigned char>(offered[at] ^ token[at % token.size()]);
  }
  return difference == 0;
}

}  // namespace

void Access::add_hostname(std::string_view given) {
  const std::string name = lower_case(given);
  const std::size_t colon = name.find(':');
  const bool has_good_port =
      colon == std::string::npos || parse_integer(name.substr(colon + 1)).value_or(0) > 0;
  if (name_in(name).empty() || !has_good_port ||
      name_in(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.") != std::string::npos) {
    throw Error("\"", one_line(given, 100),
                "\" is no host name; give --hostname one such as labels.example.org.");
  }
  hostnames.push_back(name);
}

void Access::read_token(const std::string& path) {
  constexpr std::size_t largest_file = 200;
  const Bytes file = read_file(path, largest_file);
  token = trimmed(text_of(file));
  const auto is_visible = [](char letter) { return letter > ' ' && letter <= '~'; };
  if (token.size() >= shortest_token && all_of(token, is_visible)) return;
  throw Error(path, " must hold one word of at least ", shortest_token,
              " ASCII characters; make one with \"openssl rand -hex 16\".");
}

void Access::check_site(const Exchange& exchange) const {
  const std::string host = lower_case(exchange.header(HTTP_FIELD_HOST));
  const std::string name = name_in(host);
  const auto is_it = [&](const std::string& given) { return name_in(given) == name; };
  if (!is_private_name(name) && none_of(hostnames, is_it) && !is_machine_name(name)) {
    const std::string shown = one_line(name, 100);
    refuse_site(exchange, concat("The server does not know itself as \"", shown,
                                 "\"; use its address, or start it with --hostname ", shown, "."));
  }
  const std::string origin = lower_case(exchange.header(HTTP_FIELD_ORIGIN));
  // A proxy may put a Host of its own in place of the browser's.
  const auto is_origin = [&](const std::string& site) {
    return origin == "http://" + site || origin == "https://" + site;
  };
  if (origin.empty() || is_origin(host) || any_of(hostnames, is_origin)) return;
  refuse_site(exchange,
              concat("A page of another site, ", one_line(origin, 100),
                     ", may not use this printer; open the server's own page, or if this is it behind "
                     "a proxy, give its name and port with --hostname."));
}

void Access::check_token(const Exchange& exchange, std::string_view scheme) const {
  if (token.empty()) return;
  const std::string offered = offered_token(exchange);
  if (is_same_secret(offered, token)) return;
  const char* const sentence =
      offered.empty() ? "This server asks for its token; send it as \"Authorization: Bearer TOKEN\"."
                      : "The token is wrong; send the one in the server's token file.";
  // Browsers and IPP clients always try without one first.
  if (!offered.empty()) log_refusal(exchange, sentence);
  throw HttpError(HTTP_STATUS_UNAUTHORIZED, sentence)
      .with({HTTP_FIELD_WWW_AUTHENTICATE, concat(scheme, " realm=\"brlabel\"")});
}

bool is_local(const Exchange& exchange) {
  const std::string name = name_in(exchange.header(HTTP_FIELD_HOST));
  return exchange.is_from_loopback() && (name == "localhost" || name == "127.0.0.1" || name == "[::1]");
}

}  // namespace brlabel::server
