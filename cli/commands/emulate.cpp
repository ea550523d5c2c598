#include <unistd.h>

#include <array>
#include <csignal>
#include <memory>

#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/interrupt.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/image/label_png.hpp"
#include "emulator/network_front.hpp"
#include "emulator/serial_front.hpp"

namespace brlabel::cli {
namespace {

struct EmulateArguments {
  std::optional<std::string> model;
  std::optional<std::string> media;
  std::optional<std::string> png_folder;
  std::optional<std::string> host;
  std::optional<int> port;
  std::optional<int> snmp_port;
  bool no_snmp = false;
  bool serial = false;
  std::vector<std::string> faults;
  std::optional<int> mend_after;
  std::optional<int> label_time;
  std::vector<std::string> objects;
};

std::pair<std::uint32_t, Mishap> parse_fault(const std::string& text) {
  constexpr auto kinds =
      std::to_array<std::pair<std::string_view, Mishap>>({{"roll-end", Mishap::roll_end},
                                                          {"cover-open", Mishap::cover_open},
                                                          {"cutter-jam", Mishap::cutter_jam},
                                                          {"feed-jam", Mishap::feed_jam},
                                                          {"cooling", Mishap::cooling},
                                                          {"peel-off", Mishap::peel_off},
                                                          {"pause", Mishap::paused},
                                                          {"unplug", Mishap::unplug},
                                                          {"power-cut", Mishap::power_cut}});
  const std::vector<std::string> parts = split(text, '@');
  const int label = parts.size() == 2 ? parse_integer(parts[1]).value_or(0) : 0;
  for (const auto& [name, mishap] : kinds) {
    if (name == parts[0] && label > 0) return {label, mishap};
  }
  throw ExitError(ExitCode::usage, "\"", one_line(text, 40),
                  "\" is no fault; write one like roll-end@3, as --help shows.");
}

std::string describe_print(const TemplatePrint& print) {
  std::string line = concat("template ", print.template_number, ':');
  for (const auto& [name, text] : print.fields) line += concat(' ', escaped(name), "=\"", escaped(text), '"');
  for (const auto& [name, key] : print.bitmaps) line += concat(' ', escaped(name), "=bitmap ", key);
  return line;
}

void obey_person(VirtualPrinter& printer, std::string_view line) {
  if (line == "open") return printer.open_cover();
  if (line == "close") return printer.close_cover();
  if (line == "unload") return printer.load(std::nullopt);
  if (line == "restart") return printer.restart();
  if (line == "mend") return printer.mend();
  const std::optional<Medium> roll =
      line.starts_with("load ") ? find_medium(printer.model(), trimmed(line.substr(5))) : std::nullopt;
  if (roll) return printer.load(roll);
  if (!line.empty()) tell("Type open, close, load ROLL, unload, restart or mend.");
}

PrinterSetup setup_from(const EmulateArguments& arguments) {
  const Model& model = model_named(arguments.model.value_or("QL-820NWB"));
  PrinterSetup setup{.model = &model,
                     .roll = arguments.media ? medium_named(model, *arguments.media) : default_tape(model),
                     .networked = !arguments.serial,
                     .label_time = Duration(arguments.label_time.value_or(0)),
                     .oddities = {.says_printing_twice = model.has(Feature::cassette),
                                  .ends_rest_unannounced = model.has(Feature::peeler)},
                     .template_objects = arguments.objects};
  if (arguments.mend_after) setup.mends_after = std::chrono::seconds(*arguments.mend_after);
  for (const std::string& fault : arguments.faults) setup.mishaps.insert(parse_fault(fault));
  const std::string folder = arguments.png_folder.value_or(".");
  make_directories(folder);
  setup.on_label = [folder, number = 0](const DecodedPage& page) mutable {
    // Labels of an earlier run stay.
    while (access(label_png_path(folder, ++number).c_str(), F_OK) == 0) {
    }
    write_file(label_png_path(folder, number), label_png(page.label, page.feed));
    print_line(label_png_path(folder, number));
  };
  setup.on_template = [](const TemplatePrint& print) { print_line(describe_print(print)); };
  setup.on_event = print_line;
  return setup;
}

std::unique_ptr<Front> front_for(VirtualPrinter& printer, const EmulateArguments& arguments) {
  if (arguments.serial) return std::make_unique<SerialFront>(printer, SerialLine{});
  Ports ports{.port = static_cast<std::uint16_t>(arguments.port.value_or(9100)),
              .snmp_port = static_cast<std::uint16_t>(arguments.snmp_port.value_or(9161))};
  if (arguments.host) ports.host = *arguments.host;
  if (arguments.no_snmp) ports.snmp_port.reset();
  return std::make_unique<NetworkFront>(printer, ports);
}

ExitCode emulate(const EmulateArguments& arguments) {
  const PrinterSetup setup = setup_from(arguments);
  VirtualPrinter printer(setup);
  const std::unique_ptr<Front> front = front_for(printer, arguments);
  print_line(concat(printer.model().name, " with ", describe(*setup.roll), " at ", front->uri()));

  // In the background of a shell, reading the terminal then fails instead of stopping the program.
  std::signal(SIGTTIN, SIG_IGN);
  std::string typed;
  for (int input = STDIN_FILENO; !interrupted(); front->serve()) {
    if (!front->interest().wait(input)) continue;
    std::array<char, 256> buffer{};
    const ssize_t count = read(input, buffer.data(), buffer.size());
    if (count <= 0) input = -1;
    typed.append(buffer.data(), std::max<ssize_t>(count, 0));
    for (std::size_t end = 0; (end = typed.find('\n')) != std::string::npos; typed.erase(0, end + 1)) {
      obey_person(printer, trimmed(std::string_view(typed).substr(0, end)));
    }
  }
  return ExitCode::success;
}

}  // namespace

void add_emulate(Subcommand program) {
  Subcommand command = program.add("emulate", "Be a printer on this computer that writes PNG files",
                                   "brlabel emulate --media 29x90 --png labels");
  auto& arguments = command.runs(emulate);
  command.option("-m,--model", "MODEL", arguments.model, "The model (default: QL-820NWB)")
      .option("--media", "NAME", arguments.media, "The loaded roll (default: 62 mm tape, or the widest)")
      .option("--png", "DIR", arguments.png_folder, "Where the labels go (default: here)")
      .option("--listen", "ADDRESS", arguments.host, "A loopback address (default: 127.0.0.1)")
      .option("--port", arguments.port, 0, 65535, "The job port; 0 for any free one (default: 9100)")
      .option("--snmp-port", arguments.snmp_port, 0, 65535,
              "The status port; 0 for any free one (default: 9161)")
      .flag("--no-snmp", arguments.no_snmp, "Give no status")
      .flag("--serial", arguments.serial, "Be on a pseudo-terminal, and not on the network")
      .option("--fault", "KIND@LABEL", arguments.faults,
              "roll-end, cover-open, cutter-jam, feed-jam, cooling, peel-off, pause, unplug or power-cut at "
              "that label")
      .option("--mend-after", arguments.mend_after, 0, 3600,
              "Seconds until a fault is mended (default: when you type mend)")
      .option("--label-time", arguments.label_time, 0, 60'000, "Milliseconds that a label takes")
      .option("--object", "NAME", arguments.objects, "The names of the templates' objects, in order");
}

}  // namespace brlabel::cli
