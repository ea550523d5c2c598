#include "server/arguments.hpp"

#include <getopt.h>

#include <array>

namespace brlabel::server {
namespace {

constexpr const char* usage =
    R"(Serves Brother label printers by IPP Everywhere, a web page and an HTTP interface.

Usage: brlabel-server [-p PRINTER]... [--port 8631] [--listen ADDRESS] [--state FOLDER]

  -p, --printer PRINTER    A URI or host; "usb" for all on USB (default: usb)
  -m, --model MODEL        The model of the printers named (default: ask them)
      --option NAME=VALUE  A default for every job, such as cut=EndOfJob
      --port PORT          0 for any free one (default: 8631)
      --listen ADDRESS     An address of this machine, or "all" (default: loopback).
                           Without a token, anyone who can reach it can print
      --hostname NAME      A name to answer to, beside this machine's own
      --token-file FILE    Ask every client for the secret in this file
      --keep HOURS         How long a job can be printed again (default: 24)
      --state FOLDER       Where jobs are kept (default: ~/.local/state/brlabel-server)
      --help, --version

Example: brlabel-server --listen all
)";

std::string default_state_folder() {
  for (const auto& [variable, ending] : {std::pair{"STATE_DIRECTORY", ""},
                                         {"XDG_STATE_HOME", "/brlabel-server"},
                                         {"HOME", "/.local/state/brlabel-server"}}) {
    const char* const folder = std::getenv(variable);
    if (folder != nullptr && folder[0] == '/') return concat(folder, ending);
  }
  throw Error("There is no home folder to keep jobs in; name a folder with --state.");
}

void add_default(OptionValues& defaults, const std::string& given) {
  const std::size_t equals = given.find('=');
  if (equals == std::string::npos) {
    throw Error("\"", one_line(given, 100), "\" has no value; write NAME=VALUE.");
  }
  defaults[given.substr(0, equals)] = given.substr(equals + 1);
}

std::chrono::seconds keeping_time(const std::string& given) {
  constexpr double most_hours = 24 * 366;
  const double hours = parse_decimal(given).value_or(-1);
  if (!(hours >= 0 && hours <= most_hours)) {
    throw Error("--keep must be a number of hours from 0 to ", most_hours, ".");
  }
  return std::chrono::duration_cast<std::chrono::seconds>(
      std::chrono::duration<double, std::ratio<3600>>(hours));
}

// The printers may not be there to ask yet, so a default passes if any model takes it.
void check_defaults(const OptionValues& defaults) {
  std::string first_fault;
  for (const Model& model : all_models()) {
    try {
      read_ticket(model, {.options = defaults, .typed = true});
      return;
    } catch (const Error& error) {
      if (first_fault.empty()) first_fault = error.what();
    }
  }
  throw Error(first_fault);
}

}  // namespace

Arguments read_arguments(int count, char** words) {
  constexpr auto flags = std::to_array<option>({{"printer", required_argument, nullptr, 'p'},
                                                {"model", required_argument, nullptr, 'm'},
                                                {"option", required_argument, nullptr, 'O'},
                                                {"port", required_argument, nullptr, 'P'},
                                                {"listen", required_argument, nullptr, 'L'},
                                                {"state", required_argument, nullptr, 'S'},
                                                {"hostname", required_argument, nullptr, 'H'},
                                                {"token-file", required_argument, nullptr, 'T'},
                                                {"keep", required_argument, nullptr, 'K'},
                                                {"help", no_argument, nullptr, 'h'},
                                                {"version", no_argument, nullptr, 'V'},
                                                {}});
  const auto refuse_word = [](const char* word, const char* fault) {
    throw Error("\"", one_line(without_community(word), 100), "\" ", fault,
                "; see \"brlabel-server --help\".");
  };
  Arguments arguments;
  RegistryConfig& registry = arguments.registry;
  std::vector<std::string> listen;
  for (int flag = 0; (flag = getopt_long(count, words, ":p:m:h", flags.data(), nullptr)) != -1;) {
    const std::string value = optarg == nullptr ? "" : optarg;
    switch (flag) {
      case 'p':
        registry.all_on_usb = registry.all_on_usb || value == "usb";
        if (value != "usb") registry.named.push_back(parse_address(value));
        break;
      case 'm': registry.model = &model_named(value); break;
      case 'O': add_default(registry.defaults, value); break;
      case 'P': arguments.port = parse_integer(value).value_or(-1); break;
      case 'L': listen.push_back(value); break;
      case 'S': registry.state_folder = value; break;
      case 'H': arguments.access.add_hostname(value); break;
      case 'T': arguments.access.read_token(value); break;
      case 'K': registry.keeping_time = keeping_time(value); break;
      case 'h': return {.answer = usage};
      case 'V': return {.answer = "brlabel-server " BRLABEL_VERSION "\n"};
      default: refuse_word(words[optind - 1], flag == ':' ? "needs a value" : "is no option");
    }
  }
  if (optind < count) refuse_word(words[optind], "is no option");
  if (arguments.port < 0 || arguments.port > 65535) throw Error("--port must be a number from 0 to 65535.");
  check_defaults(registry.defaults);
  if (registry.named.empty()) registry.all_on_usb = true;
  if (registry.state_folder.empty()) registry.state_folder = default_state_folder();
  arguments.addresses = ListenAddresses::from(listen);
  registry.announced = !arguments.addresses.only_loopback();
  return arguments;
}

}  // namespace brlabel::server
