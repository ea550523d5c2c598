#include <nlohmann/json.hpp>

#include "tests/support/cupsd.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/transport/private_network.hpp"

namespace brlabel::test {

static const std::string announced_uri = "brlabel://Brother%20QL-820NWB._pdl-datastream._tcp.local";

TEST(printers_are_listed_by_their_announcements_and_other_devices_are_not) {
  if (!enter_private_network()) return skip("no network namespace can be made");
  PrivateAvahi avahi;
  const auto first = avahi.announce("Brother QL-820NWB", "QL-820NWB", "127.0.0.2", 9100);
  const auto second = avahi.announce("Büro 2.OG \"links\"", "QL-1110NWB", "127.0.0.3", 9100);
  const auto laser = avahi.announce("Brother HL-L2350DW", "HL-L2350DW series", "127.0.0.4", 9100);
  const Cupsd cupsd;

  const auto list =
      nlohmann::json::parse(run_ok({built("cli/brlabel"), "discover", "--json"}, cupsd.client()));
  EXPECT_EQ(list.size(), 2);
  EXPECT(list[0]["kind"] == "network" && list[0]["uri"] == announced_uri && list[0]["model"] == "QL-820NWB");
  EXPECT(list[0]["note"] == "at 127.0.0.2" && list[1]["model"] == "QL-1110NWB");

  const std::string devices = run_ok({built("backend/brlabel")});
  EXPECT_CONTAINS(devices, concat("network ", announced_uri, " \"Brother QL-820NWB\""));
  EXPECT_CONTAINS(devices, "MDL:QL-1110NWB;");
  EXPECT(devices.find("HL-L2350") == std::string::npos);

  const Outcome undecided = run({built("cli/brlabel"), "setup"}, cupsd.client());
  EXPECT_EQ(undecided.exit_code, 2);
  EXPECT_CONTAINS(undecided.err, "Several printers are on the network");

  const NetworkRig printer(printer_with("QL-1110NWB", "102"),
                           {.host = "127.0.0.3", .port = 9100, .snmp_port = 161});
  EXPECT_CONTAINS(run_ok({built("cli/brlabel"), "status", "-p", list[1]["uri"]}, cupsd.client()),
                  "102 mm tape");
}

TEST(a_queue_for_an_announced_printer_follows_it_to_a_new_address) {
  if (!enter_private_network()) return skip("no network namespace can be made");
  PrivateAvahi avahi;
  const Cupsd cupsd;
  for (const char* ip_address : {"127.0.0.2", "127.0.0.77"}) {
    const Context context(ip_address);
    NetworkRig printer(printer_with("QL-820NWB", "62"), {.host = ip_address, .snmp_port = 161});
    const auto announcement = avahi.announce("Brother QL-820NWB", "QL-820NWB", ip_address, printer.port());
    if (run({"lpstat", "-v", "QL-820NWB"}, cupsd.client()).exit_code != 0) {
      EXPECT_CONTAINS(run_ok({built("cli/brlabel"), "setup"}, cupsd.client()), announced_uri);
    }
    EXPECT(cupsd.wait_for(cupsd.submit("QL-820NWB", {in_source("samples/label.pdf")})));
    EXPECT(eventually([&] { return printer.labels().size() == 1; }));
    EXPECT_EQ(printer.labels()[0].label.medium.name, "62");
  }
}

TEST(without_avahi_nothing_is_announced_and_a_named_printer_works) {
  const NetworkRig printer(printer_with("QL-820NWB", "62"));
  const Cupsd cupsd;
  const Outcome search = run({built("cli/brlabel"), "status", "-p", announced_uri}, cupsd.client());
  EXPECT_EQ(search.exit_code, 4);
  EXPECT_CONTAINS(search.err, "Brother QL-820NWB");
  run_ok({built("cli/brlabel"), "setup", printer.uri()}, cupsd.client());
  EXPECT_CONTAINS(run_ok({built("cli/brlabel"), "discover"}, cupsd.client()), "queue for " + printer.uri());
}

TEST(a_queue_name_that_cups_would_refuse_gets_a_sentence) {
  for (const char* name : {"My Labels", "My/Labels", "My#Labels", "My'Labels"}) {
    const Outcome outcome = run({built("cli/brlabel"), "setup", "127.0.0.1", "--name", name});
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_CONTAINS(outcome.err, "; try My_Labels.");
  }
}

}  // namespace brlabel::test
