#include <unistd.h>

#include <csignal>

#include "cli/settings_file.hpp"
#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;
using Words = std::vector<std::string>;

static Words utility(Words arguments) {
  arguments.insert(arguments.begin(), built("cli/brlabel"));
  return arguments;
}

static Launch on_bus(const UsbRig& printer) { return {.environment = printer.environment()}; }

static CommandMode mode_of(Bench& printer) {
  return printer.with_printer([](VirtualPrinter& device) { return device.mode(); });
}

static std::string other_value(const Setting& setting) {
  if (setting.type == Setting::Type::choice) return std::string(setting.choices.back().name);
  return setting.type == Setting::Type::number ? concat(setting.most)
         : setting.most == 1                   ? "_"
                                               : "\\x80\\t," + std::string(setting.name);
}

static void expect_settings_round_trip(const char* model) {
  UsbRig printer(printer_with(model, ""));
  const TempDir folder;
  run_ok(utility({"settings", "export", folder / "delivered.json"}), on_bus(printer));
  const std::string delivered = run_ok(utility({"settings", "get"}), on_bus(printer));
  Words assignments;
  for (const Setting& setting : settings_of(model_named(model))) {
    const std::string value = setting.name == "mode"             ? "raster"
                              : setting.name == "code-set"       ? "brother"
                              : setting.name == "barcode-margin" ? "off"
                                                                 : other_value(setting);
    assignments.push_back(concat(setting.name, '=', value));
    EXPECT(concat('\n', delivered).find(concat('\n', assignments.back(), '\n')) == std::string::npos);
  }
  Words command{"settings", "set"};
  command.insert(command.end(), assignments.begin(), assignments.end());
  EXPECT_CONTAINS(run(utility(command), on_bus(printer)).err,
                  concat(assignments.size(), " changed and verified"));
  EXPECT_EQ(run_ok(utility({"settings", "get"}), on_bus(printer)), join(assignments, "\n") + "\n");
  EXPECT_EQ(mode_of(printer), CommandMode::raster);

  const auto writes = [&] {
    return printer.with_printer([](VirtualPrinter& device) { return device.settings().writes(); });
  };
  for (int round = 0; round < 2; ++round) {
    run_ok(utility({"settings", "import", folder / "delivered.json"}), on_bus(printer));
    EXPECT_EQ(writes(), 2 * assignments.size());
  }
  EXPECT_EQ(run_ok(utility({"settings", "get"}), on_bus(printer)), delivered);
  EXPECT_EQ(mode_of(printer), model_named(model).template_family == TemplateFamily::none
                                  ? CommandMode::raster
                                  : CommandMode::p_touch_template);
  EXPECT(printer.events().empty());
}

TEST(every_setting_round_trips_over_usb_on_a_ql_1100) { expect_settings_round_trip("QL-1100"); }
TEST(every_setting_round_trips_over_usb_on_a_ql_820nwb) { expect_settings_round_trip("QL-820NWB"); }
TEST(every_setting_round_trips_over_usb_on_a_td_2130n) { expect_settings_round_trip("TD-2130N"); }
TEST(every_setting_round_trips_over_usb_on_a_ql_800) { expect_settings_round_trip("QL-800"); }

TEST(over_the_network_settings_are_set_unverified_and_cannot_be_read) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  EXPECT_CONTAINS(run(utility({"settings", "set", "-p", printer.uri(), "copies=2"})).err,
                  "could not be verified");
  EXPECT_EQ(printer.with_printer([](VirtualPrinter& device) { return device.settings().get("copies"); }),
            Bytes{2, 0});
  const Outcome read = run(utility({"settings", "get", "-p", printer.uri()}));
  EXPECT_EQ(read.exit_code, 1);
  EXPECT_CONTAINS(read.err, "connect it by USB");
}

TEST(status_tells_scripts_the_state_by_its_exit_code) {
  UsbRig printer(printer_with("TD-2130N", "40x60"));
  const std::string report = run_ok(utility({"status", "--json"}), on_bus(printer));
  for (const char* part : {R"("model": "TD-2130N")", R"("page_size": "40x60mm")", R"("battery": "on mains")",
                           R"("firmware": "V1.00")", R"("ready": true)"}) {
    EXPECT_CONTAINS(report, part);
  }
  printer.with_printer([](VirtualPrinter& device) { device.open_cover(); });
  const Outcome open = run(utility({"status", "-p", "usb://0x04f9:0x2058"}), on_bus(printer));
  EXPECT_EQ(open.exit_code, 3);
  EXPECT_CONTAINS(open.out, "cover is open");
  EXPECT_EQ(run(utility({"status", "-p", "brlabel://usb/TD-2130N?serial=other"}), on_bus(printer)).exit_code,
            4);
  EXPECT_EQ(run(utility({"status", "--bogus"})).exit_code, 2);
  NetworkRig networked(printer_with("QL-820NWB", "29x90"));
  EXPECT_CONTAINS(run_ok(utility({"status", "-p", networked.uri()})), "29 x 90 mm labels (DK-11201)");
}

TEST(a_template_is_filled_whatever_the_printer_has_stored) {
  PrinterSetup setup = printer_with("QL-1100", "62");
  setup.template_objects = {"Name", "Price"};
  UsbRig printer(setup);
  run_ok(utility({"settings", "set", "prefix=_", "delimiter=a", "trigger=count", "trigger-count=2",
                  "mode=escp", "code-set=windows-1250"}),
         on_bus(printer));
  const auto print = [&](Words arguments) {
    arguments.insert(arguments.begin(), {"template", "print", "3"});
    const std::size_t before = printer.prints().size();
    run_ok(utility(arguments), on_bus(printer));
    EXPECT_EQ(printer.prints().size(), before + 1);
    EXPECT_EQ(mode_of(printer), CommandMode::esc_p);
    return printer.prints().back();
  };
  using Fields = std::map<std::string, std::string>;
  const TemplatePrint first =
      print({"--field",      "Name=Ada\nŁ", "--field",        "Price=1.50", "--bitmap",   "Logo=2",
             "-n",           "2",           "--numbering",    "5",          "--cut",      "auto",
             "--cut-every",  "4",           "--line-spacing", "10",         "--priority", "quality",
             "--qr-version", "7",           "--fnc1",         "on"});
  EXPECT(first.template_number == 3 && first.fields == Fields{{"Name", "Ada\n\xA3"}, {"Price", "1.50"}} &&
         first.bitmaps.at("Logo") == 2);
  for (const auto& [letters, value] :
       {std::pair{"CN", 2}, {"NN", 5}, {"CO", 1040}, {"LS", 10}, {"QS", 1}, {"QV", 7}, {"FC", 1}}) {
    EXPECT_EQ(first.options.at(letters), value);
  }
  EXPECT(print({"[a,b]", ""}).fields == Fields{{"Name", "[a,b]"}, {"Price", " "}});
  EXPECT(print({"--trigger", "filled", "--delimiter", ";", "x;y", "z"}).fields ==
         Fields{{"Name", "x;y"}, {"Price", "z"}});
  EXPECT(print({"--trigger", "count", "--trigger-count", "5", "abc", "de"}).fields ==
         Fields{{"Name", "abc"}, {"Price", "de"}});
  EXPECT(print({"--prefix", "!", "--print-string", "GO", "--line-break", "|", "a|GO"}).fields ==
         Fields{{"Name", "a\nGO"}});
  EXPECT(print({"--key", "0042"}).fields == Fields{{"Name", "0042"}});
  EXPECT(run_ok(utility({"template", "raw", "SR"}), on_bus(printer)).starts_with("80 20 42 34 43"));
  run_ok(utility({"feed"}), on_bus(printer));
  run_ok(utility({"cut"}), on_bus(printer));
  EXPECT_EQ(printer.events(), Words{"feed", "cut"});
}

TEST(an_interrupted_batch_names_the_row_to_go_on_from) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.buffer_size = 256;
  UsbRig printer(setup);
  const TempDir folder;
  std::string table = "Number\n";
  for (const int number : first_numbers(1500)) table += concat(number, '\n');
  const Words command = utility({"template", "print", "1", "--csv", folder.write("rows.csv", table)});
  Process batch(command, on_bus(printer));
  while (printer.prints().empty()) std::this_thread::yield();
  batch.signal(SIGINT);
  const Outcome stopped = batch.wait();
  EXPECT_EQ(stopped.exit_code, 130);
  const std::string row = concat(printer.prints().size() + 2);
  EXPECT_CONTAINS(stopped.err, "go on with --from-row " + row + ".");
  Words resumed = command;
  resumed.insert(resumed.end(), {"--from-row", row});
  EXPECT_CONTAINS(run(resumed, on_bus(printer)).err, "label 1 of");
  std::vector<int> numbers;
  for (const TemplatePrint& print : printer.prints()) numbers.push_back(std::stoi(print.fields.at("Number")));
  EXPECT_EQ(numbers, first_numbers(1500));
}

TEST(a_fault_in_the_last_row_or_file_prints_nothing) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const TempDir folder;
  const Outcome rows = run(utility({"template", "print", "1", "-p", printer.uri(), "--csv", "-"}),
                           {.input_file = folder.write("rows", "A,B\n1,2\n3,Ω\n")});
  EXPECT_CONTAINS(rows.err, "Row 3, field \"B\"");
  const Outcome files = run(utility(
      {"print", "-p", printer.uri(), in_source("samples/label.pdf"), folder.write("bad.pdf", "%PDF-1.4")}));
  EXPECT_CONTAINS(files.err, "bad.pdf: The PDF is cut short");
  const Outcome roll =
      run(utility({"print", "-p", printer.uri(), "--media", "DK-11201", in_source("samples/label.pdf")}));
  EXPECT(rows.exit_code == 1 && files.exit_code == 1 && roll.exit_code == 3);
  EXPECT(printer.prints().empty() && printer.labels().empty() && printer.events().empty());
}

TEST(print_finds_the_printer_its_model_and_its_roll) {
  PrinterSetup setup = printer_with("QL-800", "62red");
  setup.mishaps.emplace(2, Mishap::roll_end);
  setup.mends_after = 300ms;
  UsbRig printer(setup);
  Launch launch = on_bus(printer);
  launch.input_file = in_source("samples/label.pdf");
  const Outcome outcome = run(utility({"print", "-n", "3", "--cut", "EndOfJob", "-"}), launch);
  EXPECT_CONTAINS(outcome.err, "The roll has ended");
  EXPECT_CONTAINS(outcome.err, "3 labels printed.");
  const DecodedPage page = printer.labels().at(2);
  EXPECT(page.label.medium.two_colour && page.label.black.height() == 402 &&
         !page.various.has(VariousMode::auto_cut));
}

TEST(send_checks_a_job_and_switches_a_td_to_the_mode_for_zpl) {
  const TempDir folder;
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const auto job_for = [&](const char* model) {
    return folder.write(model, numbered_job(model_named(model), default_tape(model_named(model)), 2));
  };
  EXPECT_CONTAINS(run(utility({"send", "-p", printer.uri(), job_for("QL-1100")})).err,
                  "would not print this job");
  run_ok(utility({"send", "-p", concat("tcp://127.0.0.1:", printer.port(), "?snmp=false"), "-m", "QL-820NWB",
                  job_for("QL-810W")}));
  EXPECT_EQ(printer.numbers(), first_numbers(2));
  const std::string zpl = folder.write("label.zpl", "^XA^FDHi^XZ");
  EXPECT_CONTAINS(run(utility({"send", "-p", printer.uri(), zpl})).err, "does not read ZPL");
  EXPECT_EQ(run_ok(utility({"send", "-m", "TD-2020", "-o", "-", zpl})), "\x1Bia\x03^XA^FDHi^XZ\x1Bia\x03");
}

TEST(setup_makes_one_queue_however_often_it_runs_and_jobs_for_it_go_through_cups) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const Cupsd cupsd;
  EXPECT_CONTAINS(run_ok(utility({"setup", printer.uri(), "--test"}), cupsd.client()),
                  "Made the queue QL-820NWB");
  // While the test label prints, which a change to the queue would print again.
  EXPECT(eventually([&] { return !printer.labels().empty(); }));
  run_ok(utility({"setup", printer.uri()}), cupsd.client());
  EXPECT(cupsd.wait_for("QL-820NWB-1"));
  run_ok({"/usr/sbin/lpadmin", "-p", "QL-820NWB", "-o", "CutEvery=7"}, cupsd.client());
  run_ok(utility({"setup", printer.uri()}), cupsd.client());
  EXPECT_EQ(cupsd.lpstat({"-v"}), concat("device for QL-820NWB: ", printer.uri(), '\n'));
  run_ok({"lp", in_source("samples/label.pdf")}, cupsd.client());
  EXPECT_CONTAINS(run(utility({"print", in_source("samples/label.pdf")}), cupsd.client()).err,
                  "Queued as job QL-820NWB-3.");
  EXPECT_CONTAINS(run(utility({"template", "print", "2", "-p", "ql-820nwb", "Ada"}), cupsd.client()).err,
                  "Queued as job QL-820NWB-4.");
  EXPECT(cupsd.wait_for("QL-820NWB-4"));
  EXPECT_EQ(printer.labels().size(), 3);
  EXPECT_EQ(printer.labels()[1].cut_every, 7);
  EXPECT_EQ(printer.prints().at(0).fields.at("#1"), "Ada");
  EXPECT_CONTAINS(run_ok(utility({"discover", "--json"}), cupsd.client()), R"("printer": "QL-820NWB")");
}

TEST(doctor_names_each_trouble_masks_serial_numbers_and_changes_nothing_unasked) {
  UsbRig printer(printer_with("QL-810W", "62"), {.ipp_setting = true});
  NetworkRig without_snmp(printer_with("QL-820NWB", "62"), {.snmp_port = std::nullopt});
  const Cupsd cupsd;
  const TempDir folder;
  Launch launch = on_bus(printer);
  launch.environment.push_back(cupsd.client().environment[0]);
  run_ok(utility({"setup"}), launch);
  EXPECT_CONTAINS(run_ok(utility({"doctor"}), launch), "The stored command mode is template");

  EXPECT_CONTAINS(run(utility({"setup", without_snmp.uri(), "-m", "QL-820NWB"}), launch).err,
                  "run this again with --media");
  std::string foreign = read_text(built_ppd("QL-820NWB"));
  foreign.replace(foreign.find(", brlabel"), 9, ", another");
  cupsd.add_queue("old", concat("socket://127.0.0.1:", without_snmp.port()),
                  folder.write("old.ppd", foreign));
  run_ok({"/usr/sbin/cupsdisable", "QL-810W"}, launch);
  printer.hold_by_another_program(true);
  // A process of that name is all that the check looks for.
  EXPECT_EQ(symlink("/bin/sleep", (folder / "ipp-usb").c_str()), 0);
  const Process ipp_usb({folder / "ipp-usb", "100"});
  const Outcome outcome = run(utility({"doctor", "--report", folder / "report"}), launch);
  EXPECT_EQ(outcome.exit_code, 3);
  for (const char* part : {"The queue QL-810W is stopped", "The queue old competes", "SNMP is off",
                           "ipp-usb holds", "blacklist = true", "serial=***"}) {
    EXPECT_CONTAINS(read_text(folder / "report"), part);
  }
  EXPECT(outcome.out.find(UsbRig::serial) == std::string::npos);
  EXPECT_CONTAINS(cupsd.lpstat({"-p", "QL-810W"}), "disabled");
  run(utility({"doctor", "--fix"}), launch);
  EXPECT_CONTAINS(cupsd.lpstat({"-p", "QL-810W"}), "enabled");
}

TEST(setup_and_doctor_name_editor_lite) {
  UsbRig printer(printer_with("QL-800", "62"), {.editor_lite = true});
  const Cupsd cupsd;
  Launch launch = on_bus(printer);
  launch.environment.push_back(cupsd.client().environment[0]);
  EXPECT_CONTAINS(run(utility({"setup"}), launch).err, "hold its Editor Lite button");
  EXPECT_CONTAINS(run(utility({"doctor"}), launch).out, "hold its Editor Lite button");
}

TEST(a_preview_and_a_decoded_job_are_pictures_of_the_whole_label) {
  const TempDir folder;
  const auto size_of = [&](const char* name) {
    return run_ok({"identify", "-format", "%wx%h %k", folder / name});
  };
  run_ok(
      utility({"print", "--preview", folder / "out.png", "--media", "d58", in_source("samples/label.pdf")}));
  EXPECT_EQ(size_of("out.png"), "736x736 3");
  run_ok(utility(
      {"print", "-m", "QL-1100", "--media", "62", "-o", folder / "job", in_source("samples/label.pdf")}));
  EXPECT_CONTAINS(run_ok(utility({"decode", "--json", "--png", folder.path(), folder / "job"})),
                  R"("length_mm": 40.0)");
  EXPECT_EQ(size_of("label-0001.png"), "732x472 2");
}

TEST(doctor_tells_what_a_waiting_job_waits_for) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const Cupsd cupsd;
  cupsd.add_queue("labels", printer.uri(), built_ppd("QL-820NWB"));
  EXPECT_CONTAINS(run_ok(utility({"doctor", "-p", "labels"}), cupsd.client()), "Nothing is wrong");
  cupsd.submit("labels", {"-o", "PageSize=29x90mm", in_source("samples/label.pdf")});
  EXPECT(eventually([&] { return has_text(cupsd.lpstat({"-l", "-p"}), "change the roll"); }));
  const Outcome outcome = run(utility({"doctor", "-p", "labels"}), cupsd.client());
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_CONTAINS(outcome.out, "A job on the queue labels waits: This job is for 29 x 90 mm labels");
}

}  // namespace brlabel::test
