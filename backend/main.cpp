#include <cups/backend.h>
#include <cups/cups.h>
#include <poll.h>
#include <unistd.h>

#include <array>

#include "backend/cups_host.hpp"
#include "backend/listing.hpp"
#include "core/device/job_runner.hpp"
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
  JobResult result = run_job(printer, [&] { return splitter.next(); });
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
    } else if (result.end == JobResult::End::unconfirmed) {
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
