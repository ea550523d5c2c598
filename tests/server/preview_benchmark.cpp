// Measures, in Chromium, the time from a key going down to the frame that shows its preview.
#include <algorithm>
#include <cstdio>

#include "tests/server/browser.hpp"

namespace brlabel::test {
namespace {

constexpr const char* stopwatch = R"((() => {
  window.times = [];
  let down = null;
  document.addEventListener("keydown", (event) => { down = event.timeStamp; }, true);
  new MutationObserver(() => {
    if (down === null || $("#stage.stale")) return;
    const start = down;
    down = null;
    requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - start)));
  }).observe($("#stage"), { attributes: true });
})())";

void measure(const char* roll, bool with_code) {
  const std::string keys = "M4x20-screws-Bin-7-Shelf-C-left-2";
  const Workshop shop(printer_with("QL-820NWB", roll));
  Browser browser(concat("http://", shop.server.address(), '/'), 1200, 800);
  browser.await_text("#state", "Ready");
  if (with_code) browser.click("#codes option[value=qr]");
  browser.value(stopwatch);
  for (std::size_t typed = 0; typed < keys.size(); ++typed) {
    browser.type("#text", keys.substr(typed, 1));
    browser.await(concat("times.length > ", typed));
  }
  auto times = browser.value("times").get<std::vector<double>>();
  const double first = times.front();
  times.erase(times.begin());
  std::sort(times.begin(), times.end());
  std::printf("%-6s %-16s first key %4.0f ms; the next %zu: median %3.0f ms, slowest %3.0f ms\n", roll,
              with_code ? "text and QR code" : "text", first, times.size(), times[times.size() / 2],
              times.back());
}

}  // namespace
}  // namespace brlabel::test

int main() try {
  for (const char* roll : {"62", "29x90"}) {
    for (const bool with_code : {false, true}) brlabel::test::measure(roll, with_code);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
