#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace brlabel {

struct NetworkAddress {
  std::string host;  // a name, an IP address, or a DNS-SD service, which gives the port too
  std::uint16_t port = 9100;
  std::uint16_t snmp_port = 161;  // 0: do not ask
  std::string community = "public";

  bool operator==(const NetworkAddress&) const = default;
};

// What is left empty matches any printer.
struct UsbAddress {
  std::string model;
  std::string serial;

  bool operator==(const UsbAddress&) const = default;
};

// A tty or an RFCOMM device. The defaults are the printers' own.
struct SerialAddress {
  enum class Parity : std::uint8_t { none, odd, even };
  // The line on which the printer's busy signal arrives: the host's DSR, its CTS, or neither.
  enum class Flow : std::uint8_t { dtr, rts, none };

  std::string device;
  int baud = 9600;
  Parity parity = Parity::none;
  Flow flow = Flow::dtr;

  bool operator==(const SerialAddress&) const = default;
};

using Address = std::variant<NetworkAddress, UsbAddress, SerialAddress>;

inline constexpr std::string_view service_type = "_pdl-datastream._tcp";

// The host that stands for a DNS-SD instance, such as "Brother QL-820NWB", and back.
std::string service_host(std::string_view instance);
std::optional<std::string> service_instance(std::string_view host);

// Takes our own URIs, CUPS's (socket://, dnssd://, usb://Brother/...), brother_ql's (tcp://,
// usb://0x04f9:0x209b), a bare host and a bare serial device. Throws Error.
Address parse_address(std::string_view text);
// For messages and logs: with stars for an SNMP community, however it was mistyped.
std::string without_community(std::string_view uri);

// Our own form, percent-encoded.
std::string device_uri(const Address& address);

}  // namespace brlabel
