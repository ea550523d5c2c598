#include "core/transport/snmp_message.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const std::optional<snmp::Message> message = snmp::decode(input);
  if (message) require(snmp::decode(snmp::encode(*message)).value().value == message->value);
}
