#include <algorithm>
#include <csignal>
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

// The numbers of the labels whose jobs say that something is to be checked or sent again.
std::set<int> named_numbers(const Server& server) {
  std::set<int> named;
  for (int id = 1; server.job(id).contains("id"); ++id) {
    const Json job = server.ended_job(id);
    if (job["state"] == "completed" && job["warnings"].empty()) continue;
    named.insert(std::stoi(job["name"].get<std::string>()));
  }
  return named;
}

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
  shop.server.start();
  for (std::thread& client : clients) client.join();

  const std::set<int> named = named_numbers(shop.server);
  const std::vector<int> printed = shop.printer.numbers();
  std::printf("%zu labels; %zu jobs named\n", printed.size(), named.size());
  for (int number = 1; number <= client_count * jobs_of_a_client; ++number) {
    const Context context("label", number);
    const auto count = std::count(printed.begin(), printed.end(), number);
    EXPECT(count == 1 || named.contains(number));
    const auto first = [&](int wanted) { return std::find(printed.begin(), printed.end(), wanted); };
    if (number % jobs_of_a_client != 0 && count > 0) EXPECT(first(number) < first(number + 1));
  }
  // Naming every job would keep the rule too. Those that came in the moment before the kill are named.
  EXPECT(named.size() < client_count * jobs_of_a_client / 4);
}

}  // namespace brlabel::test
