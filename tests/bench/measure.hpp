#pragma once

#include "core/base/file.hpp"
#include "tests/support/cupsd.hpp"

// How the benchmark measures, and writes its tables.
namespace brlabel::test {

using Words = std::vector<std::string>;

void row(const Words& cells);
void heading(const Words& cells);
std::string in_ms(double seconds);

// The median of several runs, after one that fills the caches. By hyperfine, because starting a child from
// this large process would add its own milliseconds. `then` is more shell text.
double median_seconds(const Words& command, const Launch& launch, int runs = 21,
                      const std::string& then = "");
// By GNU time, because a child of ours would inherit our own peak.
std::string peak_memory(Words command, Launch launch);

using Timing = std::function<double()>;

// Writes a row with both times and their ratio. The two take turns, round after round, so that a slow spell
// of the machine falls on both; the row gives the median of the rounds' ratios, and the lowest and highest.
void compare(std::string_view work, const Timing& ours, std::string_view peer, const Timing& theirs);

// A port on loopback that stands for a printer, and times the first byte of a job.
class FirstByteClock {
 public:
  FirstByteClock();

  std::uint16_t port() const { return port_; }
  // From starting lp with these arguments; the median of several jobs.
  double seconds(const Cupsd& cupsd, const Words& lp_arguments) const;

 private:
  double time_one_job(const Cupsd& cupsd, const Words& lp_arguments) const;

  Descriptor listener_;
  std::uint16_t port_ = 0;
};

}  // namespace brlabel::test
