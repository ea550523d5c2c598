#include <cups/cups.h>
#include <cups/sidechannel.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <csignal>

#include "core/catalog/medium_names.hpp"
#include "core/device/device_id.hpp"
#include "core/transport/network.hpp"
#include "core/transport/snmp_message.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

static const char* const usb_uri = "brlabel://usb/QL-820NWB?serial=000K0Z123456";

static Launch backend_launch(const std::string& uri, std::vector<std::string> environment = {}) {
  environment.push_back("DEVICE_URI=" + uri);
  return {.environment = environment};
}

static std::vector<std::string> backend_command(const std::string& file, int copies = 1) {
  return {built("backend/brlabel"), "1", "user", "title", concat(copies), "", file};
}

static bool shows(const Cupsd& cupsd, std::string_view text) {
  return eventually([&] { return cupsd.lpstat({"-l", "-p"}).find(text) != std::string::npos; });
}

static void expect_job_waits_for_its_roll(Bench& printer, const Cupsd& cupsd, const std::string& uri) {
  cupsd.add_queue("labels", uri, built_ppd("QL-820NWB"));
  const std::string job =
      cupsd.submit("labels", {"-n", "3", "-o", "PageSize=29x90mm", in_source("samples/label.pdf")});
  EXPECT(shows(cupsd, "This job is for 29 x 90 mm labels (DK-11201), but 62 mm tape is loaded"));
  EXPECT(shows(cupsd, "Alerts: media-needed\n"));
  EXPECT(printer.labels().empty() && printer.events().empty());
  printer.with_printer([](VirtualPrinter& device) { device.load(medium_named(device.model(), "29x90")); });
  EXPECT(shows(cupsd, "Alerts: cover-open\n"));
  printer.with_printer([](VirtualPrinter& device) { device.close_cover(); });
  EXPECT(cupsd.wait_for(job));
  EXPECT_EQ(printer.labels().size(), 3);
  EXPECT_CONTAINS(cupsd.lpstat({"-l", "-p"}), "Alerts: none\n");
  EXPECT(eventually([&] { return cupsd.page_log() == "labels 1 total 3\n"; }));

  printer.with_printer([](VirtualPrinter& device) {
    device.load(medium_named(device.model(), "62red"));
    device.unplug();
  });
  const std::string second = cupsd.submit("labels", {in_source("samples/label.pdf")});
  EXPECT(shows(cupsd, "Alerts: offline-report\n"));
  printer.with_printer([](VirtualPrinter& device) { device.mend(); });
  EXPECT(cupsd.wait_for(second));
  EXPECT(printer.labels().at(3).label.medium.two_colour);
  EXPECT_CONTAINS(cupsd.lpstat({"-l", "-p"}), "Alerts: none\n");
}

static PrinterSetup printer_whose_cover_opens() {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.mishaps.emplace(2, Mishap::cover_open);
  return setup;
}

TEST(over_tcp_lpstat_shows_why_a_job_waits_and_nothing_afterwards) {
  NetworkRig printer(printer_whose_cover_opens());
  expect_job_waits_for_its_roll(printer, Cupsd(), printer.uri());
}

TEST(over_usb_lpstat_shows_why_a_job_waits_and_nothing_afterwards) {
  UsbRig printer(printer_whose_cover_opens(), {.ipp_setting = true});
  const Cupsd cupsd;
  printer.install_backend(cupsd, "brlabel", built("backend/brlabel"));
  expect_job_waits_for_its_roll(printer, cupsd, usb_uri);
  EXPECT(printer.kernel_driver_is_bound());
  EXPECT(printer.largest_write() <= 1024);
}

static PrinterSetup unlucky_printer() {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 20ms;
  setup.mends_after = 400ms;
  setup.mishaps = {{2, Mishap::roll_end},
                   {3, Mishap::unplug},
                   {5, Mishap::cutter_jam},
                   {6, Mishap::cooling},
                   {8, Mishap::late_unplug}};
  return setup;
}

static void expect_batch_survives(Bench& printer, const Launch& launch, int count, const char* ending) {
  const TempDir folder;
  const PrinterSetup setup = unlucky_printer();
  const Outcome outcome =
      run(backend_command(folder.write("job", numbered_job(*setup.model, *setup.roll, count))), launch);
  const Context context(
      outcome.err.substr(outcome.err.size() - std::min<std::size_t>(outcome.err.size(), 500)));
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(printer.numbers(), first_numbers(count));
  EXPECT_CONTAINS(outcome.err, concat("PAGE: ", count, " 1\n"));
  EXPECT_CONTAINS(outcome.err, ending);
}

TEST(a_batch_survives_faults_through_real_libusb) {
  UsbRig printer(unlucky_printer());
  expect_batch_survives(printer, backend_launch(usb_uri, printer.environment()), 9,
                        "WARNING: 9 labels sent, not all confirmed. Check label");
}

TEST(a_batch_survives_faults_through_real_sockets) {
  NetworkRig printer(unlucky_printer());
  expect_batch_survives(printer, backend_launch(printer.uri()), 90, "INFO: 90 labels printed.\n");
}

TEST(names_and_ipv6_reach_the_printer_and_a_file_is_sent_once_a_copy) {
  const TempDir folder;
  const PrinterSetup setup = printer_with("TD-2130N", "40x60");
  const std::string job = folder.write("job", numbered_job(*setup.model, *setup.roll, 2));
  for (const auto& [host, name] : {std::pair{"127.0.0.1", "localhost"}, {"::1", "[::1]"}}) {
    std::optional<NetworkRig> printer;
    if (error_of([&, own = host] { printer.emplace(setup, Ports{.host = own}); }) != "no error") {
      skip(concat("no loopback address ", host));
      continue;
    }
    const Outcome outcome =
        run(backend_command(job, 2), backend_launch(concat("brlabel://", name, ':', printer->port(),
                                                           "?snmp-port=", printer->snmp_port())));
    EXPECT_CONTAINS(outcome.err, "4 labels printed");
    EXPECT_EQ(printer->numbers(), std::vector{1, 2, 1, 2});
  }
}

TEST(no_failure_ends_with_the_exit_code_that_makes_cups_print_again) {
  const TempDir folder;
  const PrinterSetup setup = printer_with("QL-820NWB", "62");
  NetworkRig printer(setup);
  const Bytes job = numbered_job(*setup.model, *setup.roll, 3);
  const std::string cut = folder.write("job", ByteView(job).first(job.size() - 50));
  EXPECT_EQ(run(backend_command(cut), backend_launch(printer.uri())).exit_code, 5);
  EXPECT_EQ(printer.numbers(), first_numbers(2));
  EXPECT_EQ(run(backend_command(cut), backend_launch("brlabel://")).exit_code, 5);
  EXPECT_EQ(run(backend_command(folder / "missing"), backend_launch(printer.uri())).exit_code, 5);
}

TEST(cancelling_in_cups_stops_a_usb_batch_and_the_next_job_prints) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 200ms;
  UsbRig printer(setup);
  const Cupsd cupsd;
  printer.install_backend(cupsd, "brlabel", built("backend/brlabel"));
  cupsd.add_queue("labels", usb_uri, built_ppd("QL-820NWB"));
  const std::string job = cupsd.submit("labels", {"-n", "900", in_source("samples/label.pdf")});
  EXPECT(eventually([&] { return printer.labels().size() > 1; }));
  run_ok({"cancel", job}, cupsd.client());
  const std::size_t at_cancel = printer.labels().size();
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {in_source("samples/label.pdf")})));
  EXPECT(printer.labels().size() <= at_cancel + 3 && printer.labels().back().information.first_page);
  EXPECT(printer.events().empty());
}

TEST(discovery_lists_the_printer_with_its_serial_number) {
  UsbRig printer(printer_with("QL-820NWB", "62"));
  const std::string listing = run_ok({built("backend/brlabel")}, {.environment = printer.environment()});
  EXPECT_CONTAINS(listing, concat("direct ", usb_uri, " \"Brother QL-820NWB\""));
  EXPECT_CONTAINS(listing, "MDL:QL-820NWB;");
  EXPECT(printer.kernel_driver_is_bound());
}

static void expect_cause_named(const UsbOddities& oddities, const char* cause, bool held = false) {
  UsbRig printer(printer_with("QL-810W", "62"), oddities);
  printer.hold_by_another_program(held);
  const Cupsd cupsd;
  printer.install_backend(cupsd, "brlabel", built("backend/brlabel"));
  cupsd.add_queue("labels", "brlabel://usb/QL-810W", built_ppd("QL-810W"));
  const std::string job = cupsd.submit("labels", {in_source("samples/label.pdf")});
  EXPECT(shows(cupsd, cause));
  printer.hold_by_another_program(false);
  if (held) EXPECT(cupsd.wait_for(job) && printer.labels().size() == 1);
}

TEST(editor_lite_is_named) { expect_cause_named({.editor_lite = true}, "Editor Lite mode"); }
TEST(a_missing_permission_is_named) {
  expect_cause_named({.forbidden = true}, "no permission to open the USB printer");
}
TEST(another_program_is_named_and_waited_for) {
  expect_cause_named({}, "Another program holds the printer", true);
}
TEST(ipp_usb_is_named) { expect_cause_named({.ipp_setting = true}, "ipp-usb", true); }

TEST(the_side_channel_is_answered_before_any_data_and_replies_reach_the_back_channel) {
  const PrinterSetup setup = printer_with("QL-820NWB", "62");
  UsbRig printer(setup);
  std::array<int, 2> side{};
  std::array<int, 2> back{};
  std::array<int, 2> data{};
  EXPECT(socketpair(AF_UNIX, SOCK_STREAM, 0, side.data()) == 0 && pipe(back.data()) == 0 &&
         pipe(data.data()) == 0);
  Launch launch = backend_launch(usb_uri, printer.environment());
  launch.descriptors = {{data[0], 0}, {back[1], 3}, {side[1], 4}};
  Process backend({built("backend/brlabel"), "1", "user", "title", "1", ""}, launch);
  const auto ask = [&](cups_sc_command_t command) {
    write_all(side[0], Bytes{byte_of(command), 0, 0, 0}, "the side channel");
    Bytes reply(256);
    reply.resize(read_some(side[0], reply, "the side channel"));
    return reply;
  };
  EXPECT_EQ(hex(ask(CUPS_SC_CMD_GET_BIDI)), "03 01 00 01 01");
  EXPECT_EQ(hex(ask(CUPS_SC_CMD_GET_STATE)), "05 01 00 01 01");
  EXPECT_CONTAINS(text_of(ask(CUPS_SC_CMD_GET_DEVICE_ID)), "MDL:QL-820NWB;");
  EXPECT_EQ(ask(CUPS_SC_CMD_SOFT_RESET).at(1), static_cast<int>(CUPS_SC_STATUS_NOT_IMPLEMENTED));
  write_all(data[1], numbered_job(*setup.model, *setup.roll, 1), "the backend");
  close(data[1]);
  EXPECT_EQ(backend.wait().exit_code, 0);
  Bytes replies(1024);
  replies.resize(read_some(back[0], replies, "the back channel"));
  EXPECT(replies.size() >= 3 * status_size && contains(replies, "80 20 42 34 41"));
}

static std::string stock_backend(const char* name) {
  return concat(trimmed(run_ok({"cups-config", "--serverbin"})), "/backend/", name);
}

TEST(cups_own_usb_backend_prints_two_planes_on_the_black_red_roll) {
  if (access(stock_backend("usb").c_str(), R_OK) != 0) return skip("CUPS's usb backend is not readable");
  UsbRig printer(printer_with("QL-800", "62red"));
  const Cupsd cupsd;
  printer.install_backend(cupsd, "usb", stock_backend("usb"));
  cupsd.add_queue("labels", concat("usb://Brother/QL-800?serial=", UsbRig::serial), built_ppd("QL-800"));
  cupsd.submit("labels", {in_source("samples/label.pdf")});
  EXPECT(eventually([&] { return !printer.labels().empty() || !printer.events().empty(); }));
  EXPECT(printer.labels().at(0).label.medium.two_colour);
}

// That backend leaves a request to drain unanswered if it has already sent everything.
TEST(under_cups_own_usb_backend_a_filter_asks_only_what_is_always_answered) {
  const VirtualPrinter printer(printer_with("QL-800", "29x90"));
  std::array<int, 2> side{};
  std::array<int, 2> back{};
  EXPECT(socketpair(AF_UNIX, SOCK_STREAM, 0, side.data()) == 0 && pipe2(back.data(), O_NONBLOCK) == 0);
  write_all(side[0], Bytes{CUPS_SC_CMD_GET_BIDI, CUPS_SC_STATUS_OK, 0, 1, 1}, "the side channel");
  write_all(back[1], status_bytes(printer.status()), "the back channel");
  const std::string job = run_ok(
      {built("filter/documenttobrlabel"), "1", "user", "title", "1", "", in_source("samples/label.pdf")},
      {.environment = {"PPD=" + built_ppd("QL-800"), "DEVICE_URI=usb://Brother/QL-800"},
       .descriptors = {{back[0], 3}, {side[1], 4}}});
  EXPECT_EQ(decode_job(bytes_of(job), printer.model()).at(0).label.medium.name, "29x90");
  Bytes requests(64);
  requests.resize(read_some(side[0], requests, "the side channel"));
  EXPECT_EQ(hex(requests), hex(Bytes{CUPS_SC_CMD_GET_BIDI, 0, 0, 0}));
}

TEST(cups_own_socket_backend_prints_two_planes_on_the_black_red_roll) {
  // That backend asks port 161 and no other. An address of our own keeps clear of any agent on this machine.
  if (geteuid() != 0) return skip("only root may listen on port 161");
  const std::string host = concat("127.61.", getpid() / 250 % 250, '.', 1 + getpid() % 250);
  NetworkRig printer(printer_with("QL-820NWB", "62red"), {.host = host, .snmp_port = 161});
  const Cupsd cupsd;
  cupsd.add_queue("labels", concat("socket://", host, ':', printer.port()), built_ppd("QL-820NWB"));
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {"-n", "2", in_source("samples/label.pdf")})));
  EXPECT(printer.labels().at(1).label.medium.two_colour);
  EXPECT(eventually([&] { return cupsd.page_log() == "labels 1 total 2\n"; }));
}

static Launch net_snmp_in(const TempDir& folder) {
  return {
      .environment = {"SNMPCONFPATH=" + folder.path(), "SNMP_PERSISTENT_DIR=" + folder / "state", "MIBS="}};
}

TEST(net_snmps_snmpget_reads_the_emulator) {
  NetworkRig printer(printer_with("QL-820NWB", "62red"));
  const TempDir folder;
  const auto get = [&](const char* oid) {
    return run({"snmpget", "-v1", "-cpublic", "-Oqv", concat("127.0.0.1:", printer.snmp_port()), oid},
               net_snmp_in(folder));
  };
  EXPECT_CONTAINS(get(status_oid).out,
                  "80 20 42 34 41 30 04 00 00 00 3E 0A 00 00 23 00 \n00 00 00 00 00 00 00 00 00 81 00");
  EXPECT_EQ(get(snmp::model_oid).out, "\"Brother QL-820NWB\"\n");
  EXPECT_EQ(get(snmp::label_count_oid).out, "0\n");
  EXPECT_CONTAINS(get(".1.3.6.1.2.1.1.1.0").err, "noSuchName");
}

TEST(net_snmps_snmpd_answers_our_client) {
  const TempDir folder;
  const std::uint16_t port = NetworkRig(printer_with("QL-800", "62")).snmp_port();
  const std::string status = "802042344130040000001D0B00000100005A0000000000000001000000000000";
  const std::string configuration =
      concat("rocommunity secret 127.0.0.1\noverride ", status_oid, " octet_str 0x", status, "\noverride ",
             snmp::label_count_oid, " counter 3000000000\noverride ", snmp::model_oid,
             " octet_str \"Brother QL-820NWB\"\n");
  const Process agent({"/usr/sbin/snmpd", "-f", "-C", "-r", "-I", "override,vacm_conf", "-c",
                       folder.write("agent.conf", configuration), concat("udp:127.0.0.1:", port)},
                      net_snmp_in(folder));
  const auto transport = network_transport({.host = "127.0.0.1", .snmp_port = port, .community = "secret"});
  EXPECT(eventually([&] { return transport->polled_status(1s).has_value(); }));
  EXPECT_EQ(status_bytes(*transport->polled_status(1s)), from_hex(status));
  EXPECT_EQ(transport->lifetime_labels(), 3'000'000'000U);
  EXPECT_EQ(model_field(transport->device_id()), "Brother QL-820NWB");
}

}  // namespace brlabel::test
