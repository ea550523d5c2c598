#include <sys/stat.h>

#include <csignal>

#include "core/base/state_file.hpp"
#include "server/arguments.hpp"
#include "server/common/log.hpp"
#include "server/common/state_folder.hpp"
#include "server/web/consultation.hpp"
#include "server/web/site.hpp"
#include "server/worker/spellers.hpp"
#include "server/worker/worker.hpp"

namespace brlabel::server {
namespace {

constexpr int usage_exit_code = 2;

// PAPPL's own handler would go on starting jobs for a minute, so no thread is left open to these.
sigset_t block_stop_signals() {
  sigset_t signals{};
  sigemptyset(&signals);
  for (const int signal : {SIGTERM, SIGINT, SIGHUP}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

void keep_house(PrinterRegistry& registry) {
  for (std::string last_fault;; std::this_thread::sleep_for(std::chrono::seconds(3))) {
    try {
      retire_idle_worker();
      for (IppPrinter* printer : registry.printers()) printer->queue().store().tidy();
      registry.look_for_printers();
    } catch (const std::exception& error) {
      if (std::exchange(last_fault, error.what()) != error.what()) log_line(sentence_for(error));
    }
  }
}

// PAPPL takes its locks in two orders, and can deadlock. A server that has ended is started again and loses
// no job.
void end_if_stuck(const std::atomic<unsigned>& rounds) {
  unsigned seen = 0;
  do {
    seen = rounds;
    std::this_thread::sleep_for(std::chrono::minutes(1));
  } while (rounds != seen);
  log_line("The IPP service has stopped responding; start the server again.");
  _exit(EXIT_FAILURE);
}

void keep_in_step(const PrinterRegistry& registry) {
  std::atomic<unsigned> rounds = 0;
  std::thread(end_if_stuck, std::cref(rounds)).detach();
  for (bool busy = false;; std::this_thread::sleep_for(Duration(busy ? 50 : 250))) {
    ++rounds;
    busy = false;
    for (IppPrinter* printer : registry.printers()) busy = printer->synchronise() || busy;
  }
}

[[noreturn]] void serve(const Arguments& arguments) {
  const sigset_t stop_signals = block_stop_signals();
  std::signal(SIGPIPE, SIG_IGN);
  // Documents and job names are for the server alone.
  umask(S_IRWXG | S_IRWXO);
  const std::string& folder = arguments.registry.state_folder;
  open_state_folder(folder);
  // Two servers must never print the same jobs.
  StateFile lock(folder + "/lock");
  if (!lock.try_lock()) {
    throw Error("Another brlabel-server uses ", folder, "; stop it, or name another folder with --state.");
  }
  const Listener listener(arguments.addresses, arguments.port);
  const IppSystem ipp(listener.port(), !arguments.addresses.only_loopback(), folder);
  pappl_system_t* const system = ipp.get();
  PrinterRegistry registry(system, arguments.registry);
  SavedLabels saved(folder + "/saved");
  const Site site{ipp, registry, saved, arguments.access};

  std::thread([system] {
    papplSystemRun(system);
    kill(getpid(), SIGTERM);
  }).detach();
  while (!papplSystemIsRunning(system)) std::this_thread::sleep_for(Duration(2));
  registry.start();
  std::thread(keep_in_step, std::cref(registry)).detach();
  std::thread(keep_house, std::ref(registry)).detach();
  std::thread([&] { listener.run([&](Exchange& exchange) { site.serve(exchange); }); }).detach();
  const std::string& address = arguments.addresses.needed.front();
  std::printf("Listening on http://%s:%d/\n", address.c_str(), listener.port());
  std::fflush(stdout);

  int signal = 0;
  sigwait(&stop_signals, &signal);
  registry.stop();
  // PAPPL's threads cannot be joined, and all that matters is on the disk.
  _exit(EXIT_SUCCESS);
}

int run_server(int count, char** words) {
  int exit_code = usage_exit_code;
  try {
    const Arguments arguments = read_arguments(count, words);
    if (!arguments.answer.empty()) return std::fputs(arguments.answer.c_str(), stdout) < 0 ? EXIT_FAILURE : 0;
    exit_code = EXIT_FAILURE;
    Worker::remember_program(words[0]);
    serve(arguments);
  } catch (const std::exception& error) {
    log_line(sentence_for(error));
  }
  _exit(exit_code);
}

}  // namespace
}  // namespace brlabel::server

int main(int argc, char** argv) {
  using namespace brlabel::server;
  brlabel::set_speller(spell_for_http);
  return argc == 2 && std::string_view(argv[1]) == worker_argument ? run_worker() : run_server(argc, argv);
}
