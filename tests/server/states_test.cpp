#include <fcntl.h>
#include <sys/mount.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "tests/server/server_rig.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"
#include "tests/transport/private_network.hpp"

namespace brlabel::test {

static void fill_disk(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0600));
  const Bytes block(4096);
  while (write(file.get(), block.data(), block.size()) > 0) continue;
}

TEST(a_full_disk_is_called_that_and_a_job_that_printed_on_it_stays_printed) {
  if (!enter_private_network()) return skip("no namespace can be made");
  Workshop shop;
  const std::string state = shop.server.state_folder();
  shop.server.end_by(SIGTERM);
  EXPECT_EQ(mount("none", state.c_str(), "tmpfs", 0, "size=1m"), 0);
  shop.server.start();
  EXPECT_EQ(shop.server.post("/api/print", Bytes(2 << 20, 'x')).status, 507);
  shop.open_cover();
  const int id = shop.server.print({}, "qr=kept");
  shop.server.await_ipp("printer-state-reasons", "cover-open");
  fill_disk(state + "/filler");

  EXPECT(shop.server.status()["ready"] == false);
  EXPECT(shop.server.status()["problem"]["reason"] == "spool-area-full");
  EXPECT_EQ(shop.server.get("/api/health").status, 503);
  const HttpReply refusal = shop.server.post("/api/print?text=A");
  EXPECT_EQ(refusal.status, 507);
  EXPECT_CONTAINS(refusal.error(), "disk is full");
  EXPECT_CONTAINS(
      IppMessage(IPP_OP_PRINT_JOB).send(shop.server.port(), numbered_raster({1}))["status-message"],
      "disk is full");
  shop.close_cover();
  EXPECT(shop.server.ended_job(id)["state"] == "completed");

  shop.server.end_by(SIGKILL);
  std::filesystem::remove(state + "/filler");
  shop.server.start();
  EXPECT(shop.server.job(id)["state"] == "completed");
  shop.server.print({}, "wait&qr=next");
  EXPECT_EQ(shop.codes(), std::vector<std::string>{"kept", "next"});
  shop.server.end_by(SIGTERM);
  umount2(state.c_str(), MNT_DETACH);
}

TEST(a_job_says_which_labels_were_out_when_the_server_lost_power) {
  PrinterSetup setup = printer_with("QL-820NWB", "62x29");
  setup.mishaps = {{4, Mishap::roll_end}};
  Workshop shop(setup);
  const int id = shop.server.print(numbered_raster(first_numbers(6)));
  EXPECT(eventually(
      [&] { return shop.server.job(id)["printed"] == 3 && shop.server.status()["ready"] == false; }));
  shop.server.end_by(SIGKILL);
  shop.server.start();
  EXPECT_EQ(shop.server.job(id)["printed"].get<int>(), 3);
  EXPECT_CONTAINS(shop.server.job(id)["warnings"].dump(),
                  "stopped during this job, when labels 1 to 3 had come out");
  EXPECT_EQ(shop.printer.numbers(), first_numbers(3));
}

}  // namespace brlabel::test
