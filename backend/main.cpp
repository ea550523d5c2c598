#include <cups/backend.h>
#include <cups/cups.h>
#include <poll.h>
#include <unistd.h>

#include <array>

#include "backend/cups_host.hpp"
#include "backend/listing.hpp"
#include "core/delivery/job_runner.hpp"
#include "core/delivery/job_splitter.hpp"
#include "core/options/job_options.hpp"
#include "core/transport/sockets.hpp"
#include "core/transport/transports.hpp"

namespace brlabel {
namespace {

// Lets a cancelled filter write the end of its job, so that it stops without an error.
void discard_input(int fd) {
  std::array<char, 1 << 16> ignored{};
  while (wait_for_socket(fd, POLLIN, std::chrono::seconds(2)) &&
         read(fd, ignored.data(), ignored.size()) > 0) {
  }
}

// A job that was cancelled or had ended, and is printed again on purpose, has a new time of completion.
std::string job_identity(const FindOption& find) {
  const std::optional<std::string> uuid = find("job-uuid");
  return uuid ? concat(split(*uuid, ':').back(), '-', find("time-at-completed").value_or("0")) : "";
}

JobResult print_job(CupsHost& host, int argc, char** argv) {
  const char* uri = std::getenv("DEVICE_URI");
  if (uri == nullptr) throw Error("DEVICE_URI is not set; this backend is run by CUPS.");
  const std::unique_ptr<Transport> transport = make_transport(parse_address(uri));
  Printer printer(*transport, host);
  host.attach(printer);
  const bool from_file = argc == 7;
  const Descriptor input = open_for_reading(from_file ? argv[6] : "-");
  // Copies are ours to make only when no filter came before.
  int copies_left = from_file ? parse_integer(argv[4]).value_or(1) : 1;
  JobSplitter splitter([&](std::span<std::uint8_t> buffer) {
    const std::size_t count = host.read_job(input.get(), buffer);
    if (count > 0 || --copies_left < 1 || lseek(input.get(), 0, SEEK_SET) != 0) return count;
    return host.read_job(input.get(), buffer);
  });
  const std::string identity = job_identity(lp_options(argv[5]));
  ProgressRecord record(host.state_folder(), identity);
  if (!identity.empty() && !record.is_kept()) {
    scheduler::warning(
        concat("Cannot write to ", host.state_folder(),
               ", so this job would start over if it were paused; let the group lp write there."));
  }
  JobResult result = run_job(
      printer, [&] { return splitter.next(); }, record);
  // Pausing the queue looks the same as cancelling.
  if (result.end != JobResult::End::cancelled) record.remove();
  transport->close();
  if (result.end == JobResult::End::cancelled && !from_file) discard_input(input.get());
  return result;
}

}  // namespace
}  // namespace brlabel

// Debian's cupsd answers exit code 1 by printing the job again, so no failure ends with it.
int main(int argc, char** argv) {
  using namespace brlabel;
  if (argc == 1) {
    list_devices();
    return CUPS_BACKEND_OK;
  }
  watch_for_interrupts();
  CupsHost host;
  try {
    if (argc != 6 && argc != 7) {
      throw Error("This is a CUPS backend; call it with: job user title copies options [file].");
    }
    scheduler::clear_all_problems();
    const JobResult result = print_job(host, argc, argv);
    const bool failed = result.end == JobResult::End::failed;
    if (failed) {
      scheduler::error(result.sentence);
    } else if (result.end == JobResult::End::unconfirmed || !result.to_check.empty()) {
      scheduler::warning(result.sentence);
    } else if (result.labels > 0) {
      // With no label, a filter has had the last word.
      scheduler::info(result.sentence);
    }
    return failed ? CUPS_BACKEND_CANCEL : CUPS_BACKEND_OK;
  } catch (const std::exception& error) {
    scheduler::error(sentence_for(error));
    return CUPS_BACKEND_CANCEL;
  }
}
