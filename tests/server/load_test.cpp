#include <algorithm>
#include <csignal>
#include <filesystem>
#include <set>

#include "tests/server/server_rig.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

constexpr int client_count = 10;
constexpr int jobs_of_a_client = 20;

// Like a careful client, it tries until it has an answer: half of them by HTTP, and half by IPP.
void send_until_taken(int port, int number, bool by_ipp) {
  const Bytes raster = numbered_raster({number});
  eventually([&] {
    if (by_ipp) {
      return !IppMessage(IPP_OP_PRINT_JOB)
                  .with(concat("job-name=", number))
                  .send(port, raster)["job-id"]
                  .empty();
    }
    return http(port, {concat("/api/print?name=", number, "&key=", number), std::string(text_of(raster))})
               .status != 0;
  });
}

// The jobs that a killed server had half received or half printed, by the records that it left.
std::set<int> jobs_in_hand(const Server& server) {
  std::set<int> ids;
  for (const auto& entry : std::filesystem::directory_iterator(server.state_folder() + "/jobs/QL-820NWB")) {
    if (entry.path().extension() != ".json") continue;
    const Json job = Json::parse(read_text(entry.path()));
    const bool is_new = job["state"] == "waiting" && job["may_be_unanswered"] == true;
    if (is_new || job["state"] == "arriving" || job["state"] == "printing") ids.insert(job["id"].get<int>());
  }
  return ids;
}

// A page that breaks off leaves a printer busy, until its owner switches it off and on.
void restart_if_left_busy(NetworkRig& printer) {
  EXPECT(eventually([&] {
    return printer.with_printer(
        [](VirtualPrinter& device) { return device.has_read_everything() && !device.working(); });
  }));
  std::this_thread::sleep_for(Duration(300));
  if (has_text(join(printer.events(), ""), "closed in the middle")) {
    printer.with_printer([](VirtualPrinter& device) { device.restart(); });
  }
}

// What the jobs of one label said of it.
struct Account {
  int jobs = 0;
  std::string records;
  bool may_be_missing = false;
  bool may_be_double = false;
};

}  // namespace

TEST(ten_clients_with_faults_and_a_kill_lose_no_job_and_double_none_unnamed) {
  PrinterSetup setup = printer_with("QL-820NWB", "62x29");
  setup.mends_after = Duration(200);
  setup.mishaps = {
      {3, Mishap::cover_open}, {40, Mishap::roll_end}, {90, Mishap::cooling}, {150, Mishap::unplug}};
  Workshop shop(setup);
  std::atomic<int> taken = 0;
  std::vector<std::thread> clients;
  clients.reserve(client_count);
  for (int client = 0; client < client_count; ++client) {
    clients.emplace_back([&, client, port = shop.server.port()] {
      for (int job = 1; job <= jobs_of_a_client; ++job, ++taken) {
        send_until_taken(port, client * jobs_of_a_client + job, client % 2 == 0);
      }
    });
  }
  EXPECT(eventually([&] { return taken >= 60; }));
  shop.server.end_by(SIGKILL);
  const std::set<int> hit_by_kill = jobs_in_hand(shop.server);
  restart_if_left_busy(shop.printer);
  shop.server.start();
  for (std::thread& client : clients) client.join();

  std::vector<Json> jobs;
  while (shop.server.job(static_cast<int>(jobs.size()) + 1).contains("id")) {
    jobs.push_back(shop.server.ended_job(static_cast<int>(jobs.size()) + 1));
  }
  const std::vector<int> printed = shop.printer.numbers();
  std::map<int, Account> accounts;
  std::multimap<std::uint32_t, Mishap> unspent = setup.mishaps;
  for (const Json& job : jobs) {
    const Context context(job.dump());
    const int number = std::stoi(job["name"].get<std::string>());
    Account& account = accounts[number];
    ++account.jobs;
    account.records += job.dump();
    if (job["state"] == "completed" && job["warnings"].empty()) continue;
    const std::string said = job["message"].dump() + job["warnings"].dump();
    account.may_be_double |= has_text(said, "only once") || has_text(said, "twice");
    account.may_be_missing |= job["state"] == "failed" || has_text(said, "not have come out");
    if (hit_by_kill.contains(job["id"].get<int>())) continue;
    // Each mishap accounts for one job: that of its label, or for the cable one whose label was lost.
    const auto mishap = std::find_if(unspent.begin(), unspent.end(), [&](const auto& entry) {
      return has_item(printed, number) ? printed.at(entry.first - 1) == number
                                       : entry.second == Mishap::unplug;
    });
    EXPECT(mishap != unspent.end());
    unspent.erase(mishap);
  }
  for (int number = 1; number <= client_count * jobs_of_a_client; ++number) {
    const Account& account = accounts[number];
    const auto count = std::count(printed.begin(), printed.end(), number);
    const Context context("label", number, "came out", count, "times:", account.records);
    // Only a client whose answer was lost in the kill sends a job again.
    EXPECT(count == 1 || (count == 0 && account.may_be_missing) ||
           (count == 2 && account.jobs == 2 && account.may_be_double));
    const auto first = [&](int wanted) { return std::find(printed.begin(), printed.end(), wanted); };
    if (number % jobs_of_a_client != 0 && count > 0) EXPECT(first(number) < first(number + 1));
  }
  std::printf("%zu labels of %zu jobs; the kill hit %zu\n", printed.size(), jobs.size(), hit_by_kill.size());
}

}  // namespace brlabel::test
