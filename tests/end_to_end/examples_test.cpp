#include <unistd.h>

#include "tests/support/labels.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

namespace brlabel::test {

// A shell in a scratch folder, with brlabel on its path, a cupsd, and a printer on USB.
class ReadersDesk {
 public:
  ReadersDesk()
      : printer(printer_with("QL-820NWB", "62")),
        launch{.environment = printer.environment(), .directory = folder.path()} {
    printer.install_backend(cupsd, "brlabel", built("backend/brlabel"));
    launch.environment.push_back(cupsd.client().environment[0]);
    launch.environment.push_back(concat("PATH=", built("cli:/usr/sbin:"), std::getenv("PATH")));
  }

  void type(const std::string& command) const {
    run_ok({"sh", "-c", command}, launch);
    EXPECT(eventually([&] { return cupsd.lpstat({"-o"}).empty(); }));
  }

  UsbRig printer;
  Cupsd cupsd;
  TempDir folder;
  Launch launch;
};

// Returns how many it ran.
static int run_help_examples(const ReadersDesk& desk, const std::string& command) {
  const std::string help = run_ok({"sh", "-c", command + " --help"}, desk.launch);
  int count = 0;
  if (command != "brlabel") {
    const std::string example(trimmed(help.substr(help.find("Example:\n") + 9)));
    EXPECT(example.starts_with(command));
    // The emulator runs until it is stopped, and its usual ports may be taken.
    if (command == "brlabel emulate") {
      const Process emulator({"sh", "-c", "exec " + example + " --port 0 --snmp-port 0"}, desk.launch);
      EXPECT(eventually(
          [&] { return emulator.out().starts_with("QL-820NWB with 29 x 90 mm labels at brlabel://"); }));
    } else {
      desk.type(example);
    }
    ++count;
  }
  const std::size_t list = help.find("Subcommands:\n");
  if (list == std::string::npos) return count;
  for (const std::string& line : split(help.substr(list + 13, help.find("\n\n", list) - list - 13), '\n')) {
    if (!trimmed(line).empty()) {
      count += run_help_examples(desk, concat(command, ' ', split(trimmed(line), ' ')[0]));
    }
  }
  return count;
}

TEST(the_example_in_every_help_works) {
  ReadersDesk desk;
  desk.folder.write("label.pdf", read_text(in_source("samples/label.pdf")));
  desk.folder.write("price.lbx", read_text(in_source("samples/price.lbx")));
  desk.folder.write("job.prn",
                    numbered_job(model_named("QL-820NWB"), default_tape(model_named("QL-820NWB")), 1));
  EXPECT_EQ(run_help_examples(desk, "brlabel"), 23);
  EXPECT_EQ(desk.printer.labels().size(), 4);
  EXPECT_EQ(desk.printer.prints().size(), 3);
  EXPECT(read_text(desk.folder / "labels/label-0001.png").starts_with("\x89PNG"));
}

TEST(the_printing_commands_of_the_manual_work) {
  ReadersDesk desk;
  const NetworkRig on_network(printer_with("QL-820NWB", "29x90"));
  EXPECT_EQ(symlink(in_source("samples").c_str(), (desk.folder / "samples").c_str()), 0);
  int count = 0;
  for (const char* page :
       {"README", "docs/options", "docs/placement", "docs/utility", "docs/templates", "docs/troubleshooting",
        "docs/installing", "docs/making-labels", "docs/delivery"}) {
    for (std::string line : split(read_text(in_source(concat(page, ".md"))), '\n')) {
      if (line.starts_with("    sudo lp")) line.erase(4, 5);
      // The emulator's example takes fixed ports, which may be in use.
      const bool needs_fixed_ports =
          line.find("brlabel emulate") != std::string::npos || line.find("127.0.0.1") != std::string::npos;
      if ((!line.starts_with("    brlabel ") && !line.starts_with("    lp")) || needs_fixed_ports) continue;
      if (const std::size_t host = line.find("HOST"); host != std::string::npos) {
        line.replace(host, 4, concat('\'', on_network.uri(), '\''));
      }
      desk.type(line);
      ++count;
    }
  }
  EXPECT(count > 35);
  EXPECT_EQ(desk.printer.labels().size(), 34);
  EXPECT_EQ(desk.printer.events(), std::vector<std::string>{});
}

}  // namespace brlabel::test
