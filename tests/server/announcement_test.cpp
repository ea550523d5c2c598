#include "tests/server/server_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/transport/private_network.hpp"

namespace brlabel::test {

TEST(only_a_server_that_listens_to_the_network_announces_its_printers) {
  if (!enter_private_network()) return skip("no network namespace can be made");
  const PrivateAvahi avahi;
  const Workshop local(printer_with("QL-810W", "62"));
  const Workshop shared(printer_with("QL-820NWB", "62"), {"--listen", "all"});
  std::string services;
  EXPECT(eventually([&] {
    services = run_ok({"avahi-browse", "--all", "--terminate", "--no-db-lookup"});
    return services.find("_ipps._tcp") != std::string::npos;
  }));
  EXPECT_CONTAINS(services, "QL-820NWB (brlabel)");
  EXPECT(services.find("QL-810W") == std::string::npos);
  EXPECT(services.find("_ipps-system") == std::string::npos);
}

}  // namespace brlabel::test
