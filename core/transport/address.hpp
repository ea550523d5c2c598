#pragma once

#include <cstdint>
#include <string>
#include <variant>

namespace brlabel {

struct NetworkAddress {
  std::string host;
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

using Address = std::variant<NetworkAddress, UsbAddress>;

// Takes our own URIs, CUPS's (socket://, usb://Brother/...), brother_ql's (tcp://, usb://0x04f9:0x209b) and a
// bare host. Throws Error.
Address parse_address(std::string_view text);

// Our own form, percent-encoded.
std::string device_uri(const Address& address);

}  // namespace brlabel
