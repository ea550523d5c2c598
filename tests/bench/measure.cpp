#include "tests/bench/measure.hpp"

#include <netinet/in.h>
#include <poll.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "core/transport/sockets.hpp"

namespace brlabel::test {
namespace {

double median_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

}  // namespace

void row(const Words& cells) {
  std::printf("| %s |\n", join(cells, " | ").c_str());
  std::fflush(stdout);
}

void heading(const Words& cells) {
  std::puts("");
  row(cells);
  row(Words(cells.size(), "---"));
}

std::string in_ms(double seconds) { return concat(decimal(seconds * 1000, seconds < 0.1 ? 1 : 0), " ms"); }

double median_seconds(const Words& command, const Launch& launch, int runs, const std::string& then) {
  const TempDir folder;
  const std::string line = concat('\'', join(command, "' '"), "' < ", launch.input_file, then);
  run_ok({"hyperfine", "--warmup", "1", "--runs", concat(runs), "--export-csv", folder / "times", "-n",
          "work", line},
         launch);
  // command,mean,stddev,median,...
  return std::stod(split(split(read_text(folder / "times"), '\n').at(1), ',').at(3));
}

std::string peak_memory(Words command, Launch launch) {
  const TempDir folder;
  command.insert(command.begin(), {"/usr/bin/time", "-f", "%M", "-o", folder / "peak"});
  launch.output_file = "/dev/null";
  run_ok(command, launch);
  return concat(std::stod(read_text(folder / "peak")) / 1024, " MB");
}

void compare(std::string_view work, const Timing& ours, std::string_view peer, const Timing& theirs) {
  constexpr int rounds = 7;
  std::vector<double> our_times(rounds);
  std::vector<double> their_times(rounds);
  for (int round = 0; round < rounds; ++round) {
    our_times[round] = ours();
    their_times[round] = theirs();
  }
  const bool faster = median_of(our_times) < median_of(their_times);
  std::vector<double> ratios(rounds);
  std::transform(our_times.begin(), our_times.end(), their_times.begin(), ratios.begin(),
                 [&](double our, double their) { return faster ? their / our : our / their; });
  const auto [lowest, highest] = std::minmax_element(ratios.begin(), ratios.end());
  row({std::string(work), concat(median_of(ratios), faster ? " times faster" : " times as long"),
       concat(*lowest, " to ", *highest), in_ms(median_of(our_times)),
       concat(peer, ", ", in_ms(median_of(their_times)))});
}

FirstByteClock::FirstByteClock() : listener_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  Endpoint local = resolve("127.0.0.1", 0).at(0);
  auto* const address = reinterpret_cast<sockaddr*>(&local.address);
  if (bind(listener_.get(), address, local.size) != 0 || listen(listener_.get(), 4) != 0 ||
      getsockname(listener_.get(), address, &local.size) != 0) {
    throw Error("cannot listen: ", last_system_error());
  }
  port_ = ntohs(reinterpret_cast<const sockaddr_in*>(address)->sin_port);
}

double FirstByteClock::seconds(const Cupsd& cupsd, const Words& lp_arguments) const {
  std::vector<double> times(3);
  for (double& time : times) time = time_one_job(cupsd, lp_arguments);
  return median_of(times);
}

double FirstByteClock::time_one_job(const Cupsd& cupsd, const Words& lp_arguments) const {
  Words command{"lp"};
  command.insert(command.end(), lp_arguments.begin(), lp_arguments.end());
  std::array<std::uint8_t, 1 << 16> buffer{};
  const auto start = std::chrono::steady_clock::now();
  const Process lp(command, cupsd.client());
  Descriptor job;
  // A backend may connect once only to see that the printer is on.
  do {
    if (!wait_for_socket(listener_.get(), POLLIN, std::chrono::seconds(30))) {
      throw Error("no job came: ", lp.err());
    }
    job = Descriptor(accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC));
  } while (read_some(job.get(), buffer, "the job") == 0);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  while (read_some(job.get(), buffer, "the job") > 0) {
  }
  job = {};
  // Nothing here confirms the label, which our backend would wait for.
  run_ok({"cancel", "-a"}, cupsd.client());
  if (!eventually([&] { return cupsd.lpstat({"-p"}).find("now printing") == std::string::npos; })) {
    throw Error("a job did not end");
  }
  return time.count();
}

}  // namespace brlabel::test
