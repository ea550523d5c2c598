#include "core/transport/address.hpp"

#include <arpa/inet.h>
#include <netinet/in.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "core/base/error.hpp"
#include "core/catalog/models.hpp"
#include "core/transport/serial.hpp"

namespace brlabel {
namespace {

bool is_plain(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || has_text("-._~", letter);
}

bool is_plain_word(std::string_view text) { return !text.empty() && all_of(text, is_plain); }

bool is_host(const std::string& host) {
  if (!has_text(host, ':')) return is_plain_word(host);
  const std::size_t zone = host.find('%');
  in6_addr parsed{};
  return inet_pton(AF_INET6, host.substr(0, zone).c_str(), &parsed) == 1 &&
         (zone == std::string::npos || is_plain_word(host.substr(zone + 1)));
}

constexpr std::array<std::string_view, 3> parity_names{"none", "odd", "even"};
constexpr std::array<std::string_view, 3> flow_names{"dtr", "rts", "none"};

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    encoded += is_plain(letter) ? to_text(letter) : "%" + hex(bytes_of({&letter, 1}));
  }
  return encoded;
}

class AddressParser {
 public:
  explicit AddressParser(std::string_view text) : text_(text) {}

  Address parse() const {
    if (one_line(text_, text_.size()) != text_) refuse("it holds a control character");
    if (text_.starts_with("/dev/")) return AddressParser(concat("brlabel://serial", text_)).parse();
    const std::size_t mark = text_.find("://");
    const std::string scheme = mark == std::string_view::npos ? "brlabel" : lower_case(text_.substr(0, mark));
    std::string_view rest = mark == std::string_view::npos ? text_ : text_.substr(mark + 3);
    const std::size_t question = rest.find('?');
    const std::string_view query = question == std::string_view::npos ? "" : rest.substr(question + 1);
    rest = rest.substr(0, question);
    const std::size_t slash = std::min(rest.find('/'), rest.size());
    const std::string_view authority = rest.substr(0, slash);

    Address address = address_in(scheme, authority, decoded(rest.substr(std::min(slash + 1, rest.size()))));
    if (query.empty()) return address;
    for (const std::string& parameter : split(query, '&')) {
      const std::size_t equals = std::min(parameter.find('='), parameter.size());
      const bool known = apply(address, parameter.substr(0, equals),
                               decoded(parameter.substr(std::min(equals + 1, parameter.size()))));
      // The stock backends have options that mean nothing here.
      if (!known && scheme == "brlabel") {
        refuse(
            "its options are serial for USB, snmp-port and community for a host, and baud, parity and flow "
            "for a serial port");
      }
    }
    return address;
  }

 private:
  [[noreturn]] void refuse(std::string_view remedy) const {
    throw Error("\"", one_line(without_community(text_), 200), "\" is not a printer's address; ", remedy,
                ".");
  }

  Address address_in(const std::string& scheme, std::string_view authority, const std::string& path) const {
    const bool own = scheme == "brlabel";
    if (scheme == "usb" && lower_case(authority).starts_with("0x")) return usb_by_ids(authority, path);
    if (scheme == "usb" ? equal_ignoring_case(authority, "Brother") : own && authority == "usb") {
      return UsbAddress{path.empty() ? "" : std::string(model_named(without_community(path)).name)};
    }
    if (own && authority == "serial" && !path.empty()) return SerialAddress{"/" + path};
    const auto instance = own || scheme == "dnssd" ? instance_in(authority) : std::nullopt;
    if (instance) return NetworkAddress{service_host(*instance)};
    if ((own || scheme == "socket" || scheme == "tcp") && path.empty()) return network(authority);
    refuse("write brlabel://HOST, brlabel://usb/MODEL or brlabel://serial/dev/NAME");
  }

  std::string decoded(std::string_view text) const {
    const std::optional<std::string> plain = percent_decoded(text);
    if (!plain || plain->find('\0') != std::string::npos) refuse("write a percent sign as %25");
    return *plain;
  }

  std::optional<std::string> instance_in(std::string_view authority) const {
    if (!service_instance(authority)) return std::nullopt;
    std::optional<std::string> instance = service_instance(decoded(authority));
    if (instance && one_line(*instance, instance->size()) != *instance) {
      refuse("it holds a control character");
    }
    return instance;
  }

  std::uint16_t port_in(std::string_view text, int least) const {
    const std::optional<int> port = parse_integer(text);
    if (!port || *port < least || *port > 0xFFFF) refuse("a port is a number up to 65535");
    return static_cast<std::uint16_t>(*port);
  }

  // "0x04f9:0x209b", and the serial number after a slash or an underscore.
  UsbAddress usb_by_ids(std::string_view authority, const std::string& path) const {
    const std::size_t underscore = std::min(authority.find('_'), authority.size());
    const std::vector<std::string> ids = split(lower_case(authority.substr(0, underscore)), ':');
    const auto number = [](const std::string& id) {
      const Bytes bytes = parse_hex(id.substr(id.starts_with("0x") ? 2 : 0)).value_or(Bytes{});
      return bytes.size() == 2 ? static_cast<std::uint16_t>(bytes[0] << 8U | bytes[1]) : std::uint16_t{0};
    };
    const Model* model = ids.size() == 2 && number(ids[0]) == brother_usb_vendor
                             ? find_model_by_usb_product(number(ids[1]))
                             : nullptr;
    if (model == nullptr) refuse("\"brlabel models\" lists the USB IDs of the supported printers");
    return {std::string(model->name),
            underscore < authority.size() ? decoded(authority.substr(underscore + 1)) : path};
  }

  NetworkAddress network(std::string_view authority) const {
    NetworkAddress address;
    std::string_view host = authority;
    std::string_view after;
    if (const std::size_t close = authority.find(']');
        authority.starts_with('[') && close != std::string_view::npos) {
      host = authority.substr(1, close - 1);
      after = authority.substr(close + 1);
    } else if (std::count(authority.begin(), authority.end(), ':') == 1) {
      host = authority.substr(0, authority.find(':'));
      after = authority.substr(host.size());
    }
    address.host = host;
    // An IPv6 zone is written "%25eth0" in a URI, "[v1.fe80::1+eth0]" by CUPS, and "%eth0" by people.
    if (const std::size_t zone = address.host.find("%25"); zone != std::string::npos) {
      address.host.erase(zone + 1, 2);
    }
    if (authority.starts_with("[v1.")) {
      address.host.erase(0, 3);
      std::replace(address.host.begin(), address.host.end(), '+', '%');
    }
    if (!is_host(address.host) || (!after.empty() && after[0] != ':')) {
      refuse("give a host name or an IP address");
    }
    if (!after.empty()) address.port = port_in(after.substr(1), 1);
    return address;
  }

  std::uint8_t index_in(std::span<const std::string_view> names, std::string_view value,
                        std::string_view remedy) const {
    const auto found = std::find(names.begin(), names.end(), lower_case(value));
    if (found == names.end()) refuse(remedy);
    return static_cast<std::uint8_t>(found - names.begin());
  }

  bool apply_to_line(SerialAddress& line, std::string_view name, const std::string& value) const {
    if (name == "baud") {
      line.baud = parse_integer(value).value_or(0);
      if (!is_baud_rate(line.baud)) refuse(concat("baud is one of ", baud_rates_text()));
    } else if (name == "parity") {
      line.parity = SerialAddress::Parity{index_in(parity_names, value, "parity is none, odd or even")};
    } else if (name == "flow") {
      line.flow = SerialAddress::Flow{index_in(flow_names, value,
                                               "flow is dtr, rts or none; XON/XOFF would take bytes out of "
                                               "the printer's replies, so set the printer to DTR")};
    }
    return name == "baud" || name == "parity" || name == "flow";
  }

  bool apply(Address& address, std::string_view name, const std::string& value) const {
    if (auto* usb = std::get_if<UsbAddress>(&address)) {
      if (name == "serial") usb->serial = value;
      return name == "serial";
    }
    if (auto* line = std::get_if<SerialAddress>(&address)) return apply_to_line(*line, name, value);
    auto& network = std::get<NetworkAddress>(address);
    if (name == "snmp-port") network.snmp_port = port_in(value, 0);
    if (name == "community") network.community = value;
    if (name == "snmp" && (value == "false" || value == "no" || value == "off")) network.snmp_port = 0;
    return name == "snmp-port" || name == "community";
  }

  std::string_view text_;
};

std::string serial_uri(const SerialAddress& line) {
  const SerialAddress usual;
  std::vector<std::string> folders = split(line.device, '/');
  for (std::string& folder : folders) folder = percent_encoded(folder);
  std::vector<std::string> query;
  if (line.baud != usual.baud) query.push_back(concat("baud=", line.baud));
  if (line.parity != usual.parity) {
    query.push_back(concat("parity=", parity_names.at(static_cast<std::size_t>(line.parity))));
  }
  if (line.flow != usual.flow) {
    query.push_back(concat("flow=", flow_names.at(static_cast<std::size_t>(line.flow))));
  }
  return concat("brlabel://serial", join(folders, "/"), query.empty() ? "" : "?", join(query, "&"));
}

}  // namespace

std::string service_host(std::string_view instance) { return concat(instance, '.', service_type, ".local"); }

std::optional<std::string> service_instance(std::string_view host) {
  const std::string suffix = service_host("");
  if (host.ends_with('.')) host.remove_suffix(1);
  if (host.size() <= suffix.size() || !host.ends_with(suffix)) return std::nullopt;
  return std::string(host.substr(0, host.size() - suffix.size()));
}

std::string without_community(std::string_view uri) {
  std::string shown(uri);
  // net-snmp's users write it before the host.
  const std::size_t host = has_text(uri, "://") ? uri.find("://") + 3 : 0;
  if (const std::size_t at = uri.find('@', host); at < uri.find('?')) shown.replace(host, at - host, "***");
  const std::size_t query = shown.find_first_of("?&;=");
  if (query == std::string::npos) return shown;
  if (shown[query] == '=') return shown.substr(0, query + 1) + "***";
  const auto masked = [](const std::string& parameter) {
    const std::vector<std::string> parts = split(parameter, '=');
    const bool is_harmless =
        parts.size() == 2 && has_word("snmp-port serial uuid baud parity flow", parts[0]);
    return is_harmless ? parameter : parts[0] == "community" ? "community=***" : "***";
  };
  return shown.substr(0, query + 1) + join(mapped(split(shown.substr(query + 1), '&'), masked), "&");
}

Address parse_address(std::string_view text) { return AddressParser(text).parse(); }

std::string device_uri(const Address& address) {
  if (const auto* usb = std::get_if<UsbAddress>(&address)) {
    return concat("brlabel://usb/", percent_encoded(usb->model),
                  usb->serial.empty() ? "" : "?serial=", percent_encoded(usb->serial));
  }
  if (const auto* line = std::get_if<SerialAddress>(&address)) return serial_uri(*line);
  const auto& network = std::get<NetworkAddress>(address);
  const NetworkAddress usual;
  std::string host = network.host;
  if (service_instance(host)) {
    host = percent_encoded(host);
  } else if (const std::size_t zone = host.find('%'); zone != std::string::npos) {
    host.insert(zone + 1, "25");
  }
  std::vector<std::string> query;
  if (network.snmp_port != usual.snmp_port) query.push_back(concat("snmp-port=", network.snmp_port));
  if (network.community != usual.community) {
    query.push_back("community=" + percent_encoded(network.community));
  }
  // The port keeps a host that is called "usb" from being taken for the bus.
  const bool names_port = network.port != usual.port || host == "usb";
  // cupsd refuses a URI in which a question mark follows the port directly.
  const char* const query_mark = query.empty() ? "" : names_port ? "/?" : "?";
  return concat("brlabel://", !has_text(host, ':') ? host : "[" + host + "]",
                names_port ? concat(':', network.port) : "", query_mark, join(query, "&"));
}

}  // namespace brlabel
