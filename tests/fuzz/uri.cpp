#include "core/transport/address.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const Address address = parse_address(text_of(input));
  try {
    require(parse_address(device_uri(address)) == address);
  } catch (const Error&) {
    require(false);
  }
}
