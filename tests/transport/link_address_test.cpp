#include "core/transport/address.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

TEST(a_serial_address_has_the_printers_own_defaults) {
  const Address plain = parse_address("/dev/rfcomm0");
  EXPECT(plain ==
         Address(SerialAddress{"/dev/rfcomm0", 9600, SerialAddress::Parity::none, SerialAddress::Flow::dtr}));
  EXPECT_EQ(device_uri(plain), "brlabel://serial/dev/rfcomm0");
  const char* const uri =
      "brlabel://serial/dev/serial/by-path/pci-0%3A14.0?baud=115200&parity=even&flow=none";
  EXPECT(parse_address(uri) ==
         Address(SerialAddress{"/dev/serial/by-path/pci-0:14.0", 115200, SerialAddress::Parity::even,
                               SerialAddress::Flow::none}));
  EXPECT_EQ(device_uri(parse_address(uri)), uri);
}

TEST(line_settings_that_cannot_work_are_refused) {
  EXPECT_ERROR(parse_address("brlabel://serial/dev/ttyS0?baud=230400"), "baud is one of 600, ");
  EXPECT_ERROR(parse_address("brlabel://serial/dev/ttyS0?parity=mark"), "parity is none, odd or even");
  EXPECT_ERROR(parse_address("brlabel://serial/dev/ttyS0?flow=xon"), "set the printer to DTR");
  EXPECT_ERROR(parse_address("brlabel://serial/dev/ttyS0?bits=7"), "baud, parity and flow");
}

TEST(a_host_may_still_be_called_serial) {
  EXPECT(parse_address("brlabel://serial") == Address(NetworkAddress{"serial"}));
  EXPECT(parse_address("brlabel://serial/?snmp-port=0") ==
         Address(NetworkAddress{.host = "serial", .snmp_port = 0}));
}

TEST(a_service_keeps_its_name_through_its_uri) {
  for (const char* instance : {"Brother QL-820NWB [00807712ab34]", "Büro 2.OG: 100 %25?"}) {
    const Address address = NetworkAddress{service_host(instance)};
    EXPECT(parse_address(device_uri(address)) == address);
  }
  EXPECT(parse_address("dnssd://Brother%20QL-820NWB._pdl-datastream._tcp.local/?uuid=1") ==
         Address(NetworkAddress{service_host("Brother QL-820NWB")}));
  EXPECT_ERROR(parse_address("dnssd://Brother%20QL-820NWB._ipp._tcp.local/"), "is not a printer's address");
  EXPECT_ERROR(parse_address("brlabel://a%0AINFO._pdl-datastream._tcp.local"), "control character");
}

}  // namespace brlabel::test
