#include "tests/support/cupsd.hpp"

#include "core/base/error.hpp"

namespace brlabel::test {

Cupsd::Cupsd() { start(); }

void Cupsd::restart(int signal) {
  server_->signal(signal);
  server_->wait();
  start();
}

void Cupsd::start() {
  server_ = std::make_unique<Process>(
      std::vector<std::string>{in_source("scripts/private-cupsd"), built(""), folder_.path()});
  if (!eventually([&] { return run({"lpstat", "-r"}, client()).out == "scheduler is running\n"; })) {
    throw Error("cupsd did not start: ", server_->err());
  }
}

Launch Cupsd::client() const { return {.environment = {"CUPS_SERVER=" + folder_ / "socket", "LC_ALL=C"}}; }

void Cupsd::add_queue(const std::string& name, const std::string& uri, const std::string& ppd_path) const {
  run_ok({"/usr/sbin/lpadmin", "-p", name, "-v", uri, "-P", ppd_path, "-E"}, client());
}

std::string Cupsd::submit(const std::string& queue, const std::vector<std::string>& arguments) const {
  std::vector<std::string> command{"lp", "-d", queue};
  command.insert(command.end(), arguments.begin(), arguments.end());
  // "request id is queue-1 (1 file(s))"
  return split(run_ok(command, client()), ' ').at(3);
}

bool Cupsd::wait_for(const std::string& job) const {
  return eventually([&] { return lpstat({"-o"}).find(job + " ") == std::string::npos; });
}

std::string Cupsd::lpstat(const std::vector<std::string>& arguments) const {
  std::vector<std::string> command{"lpstat"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return run_ok(command, client());
}

std::string built_ppd(std::string_view model) {
  return built(concat("ppd/brlabel/brlabel-", lower_case(model), ".ppd"));
}

}  // namespace brlabel::test
