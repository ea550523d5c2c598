#include "core/transport/address.hpp"

#include <cups/http.h>

#include <array>

#include "core/protocol/status.hpp"
#include "core/transport/serial.hpp"
#include "core/transport/snmp_message.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static bool cups_takes(const std::string& uri) {
  std::array<std::array<char, 256>, 4> parts{};
  int port = 0;
  return httpSeparateURI(HTTP_URI_CODING_ALL, uri.c_str(), parts[0].data(), 256, parts[1].data(), 256,
                         parts[2].data(), 256, &port, parts[3].data(), 256) >= HTTP_URI_STATUS_OK;
}

TEST(the_addresses_of_cups_and_brother_ql_become_ours) {
  for (const auto& [theirs, ours] :
       {std::pair{"printer.example", "brlabel://printer.example"},
        {"127.0.0.1:9101", "brlabel://127.0.0.1:9101"},
        {"::1", "brlabel://[::1]"},
        {"socket://[::1]:9100/?waiteof=false", "brlabel://[::1]"},
        {"socket://host/?snmp=false", "brlabel://host?snmp-port=0"},
        {"tcp://host:9100", "brlabel://host"},
        {"brlabel://host:9101?snmp-port=1161&community=a%26b",
         "brlabel://host:9101/?snmp-port=1161&community=a%26b"},
        {"usb://Brother/QL-800?serial=000A1", "brlabel://usb/QL-800?serial=000A1"},
        {"usb://0x04f9:0x209b", "brlabel://usb/QL-800"},
        {"usb://0x04f9:0x209d/000B2", "brlabel://usb/QL-820NWB?serial=000B2"},
        {"usb://0x04f9:0x209d_000B2", "brlabel://usb/QL-820NWB?serial=000B2"},
        {"brlabel://usb/ql-810wc?serial=a%20b", "brlabel://usb/QL-810W?serial=a%20b"}}) {
    EXPECT_EQ(device_uri(parse_address(theirs)), ours);
    EXPECT(parse_address(ours) == parse_address(theirs));
    EXPECT(cups_takes(ours));
  }
}

TEST(an_ipv6_zone_is_understood_in_each_spelling) {
  for (const char* text : {"fe80::1%eth0", "brlabel://[fe80::1%25eth0]", "socket://[v1.fe80::1+eth0]:9100"}) {
    EXPECT_EQ(std::get<NetworkAddress>(parse_address(text)).host, "fe80::1%eth0");
    EXPECT(cups_takes(device_uri(parse_address(text))));
  }
}

TEST(what_is_no_address_is_refused) {
  for (const char* text :
       {"", "usb://0x04f9:0x209b_a\nb", "v1.::%7", "[::1%]", "a:b:c", "ipp://host/ipp", "brlabel://host:0",
        "brlabel://host:70000", "brlabel://a b", "brlabel://host?snmp_port=1", "usb://0x1234:0x209b",
        "usb://Zebra/ZD420", "brlabel://[::1", "brlabel://usb/QL-800?serial=%0"}) {
    const Context context(text);
    EXPECT_ERROR(parse_address(text), "is not a printer's address");
  }
}

TEST(an_snmp_request_has_the_bytes_of_the_standard) {
  const snmp::Message request{.community = "public", .request_id = 0x80, .oid = status_oid};
  const Bytes datagram = snmp::encode(request);
  EXPECT_EQ(hex(datagram),
            "30 2D 02 01 00 04 06 70 75 62 6C 69 63 A0 20 02 02 00 80 02 01 00 02 01 00 30 14 30 12 06 0E 2B "
            "06 01 04 01 93 03 "
            "03 03 09 01 06 01 00 05 00");
  EXPECT(snmp::decode(datagram) == request);
}

TEST(a_long_snmp_reply_is_read_and_a_cut_one_is_not) {
  const snmp::Message reply{
      snmp::Tag::response, "public", 7, 0, snmp::device_id_oid, {snmp::Tag::octets, Bytes(300, 'x')}};
  const Bytes datagram = snmp::encode(reply);
  EXPECT(snmp::decode(datagram) == reply);
  for (std::size_t size = 0; size < datagram.size(); ++size) {
    EXPECT(!snmp::decode(ByteView(datagram).first(size)));
  }
  EXPECT_EQ(snmp::Value::of_number(snmp::Tag::counter, 0xFFFFFFFF).number(), 0xFFFFFFFFU);
}

TEST(no_slip_in_an_address_shows_its_community) {
  for (const char* slip :
       {"brlabel://host?comunity=s3cret", "brlabel://host:91x?community=s3cret",
        "brlabel://host&community=s3cret", "brlabel://host/community=s3cret",
        "brlabl://host?snmp-port=161&community=s3cret", "brlabel://host?community=a&s3cret",
        "brlabel://host?snmp-port=161?community=s3cret", "brlabel://host;community=s3cret",
        "brlabel://s3cret@host", "brlabel://host?community=s3cret%", "brlabel://host?community:s3cret",
        "brlabel://usb/QL-800&community=s3cret", "host community=s3cret"}) {
    const std::string message = error_of([&] { parse_address(slip); });
    const Context context(message);
    EXPECT(has_text(message, "***") && !has_text(message, "s3cret"));
  }
  EXPECT_EQ(without_community("brlabel://host?snmp-port=1161&community=s3cret"),
            "brlabel://host?snmp-port=1161&community=***");
}

TEST(a_cable_is_known_by_its_name_on_linux_and_on_macos) {
  for (const char* name :
       {"ttyUSB0", "ttyS1", "cu.usbserial-1410", "tty.usbserial-1410", "cu.SLAB_USBtoUART"}) {
    EXPECT(is_cable(name));
  }
  for (const char* name : {"rfcomm0", "cu.QL-820NWB1234", "tty.Bluetooth-Incoming-Port"}) {
    EXPECT(!is_cable(name));
  }
}

}  // namespace brlabel::test
