#include "tests/server/browser.hpp"

#include <unistd.h>

#include "server/common/base64.hpp"

namespace brlabel::test {

Browser::Browser(const std::string& address, int width, int height, const std::string& languages)
    : port_(free_port()),
      driver_({"chromedriver", concat("--port=", port_)},
              {.environment = {"HOME=" + home_.path(), "TMPDIR=" + home_.path()}}) {
  if (!eventually([&] { return http(port_, {"/status"}).status == 200; })) {
    throw Error("no chromedriver: ", driver_.err());
  }
  Json flags{"--headless=new", "--disable-gpu", "--disable-dev-shm-usage", "--hide-scrollbars",
             "--accept-lang=" + languages};
  if (getuid() == 0) flags.push_back("--no-sandbox");
  const Json wanted{{"goog:chromeOptions", {{"args", flags}}}, {"timeouts", {{"script", 120'000}}}};
  session_ +=
      "/" + call("", {{"capabilities", {{"alwaysMatch", wanted}}}}).at("sessionId").get<std::string>();
  devtools("Emulation.setDeviceMetricsOverride",
           {{"width", width}, {"height", height}, {"deviceScaleFactor", 1}, {"mobile", false}});
  call("/url", {{"url", address}});
}

Browser::~Browser() { http(port_, {"/shutdown"}); }

Json Browser::call(const std::string& path, const Json& body) {
  const HttpReply reply = http(port_, {session_ + path, body.dump()});
  if (reply.status != 200) throw Error(path, ": ", reply.body.substr(0, 600), driver_.err());
  return reply.json().at("value");
}

Json Browser::devtools(const char* command, const Json& parameters) {
  return call("/goog/cdp/execute", {{"cmd", command}, {"params", parameters}});
}

std::string Browser::element(const std::string& selector) {
  await(concat("$(", Json(selector).dump(), ") !== null"));
  // As a finger would: WebDriver takes what is under the preview for being in view.
  value(concat("$(", Json(selector).dump(), ").scrollIntoView({block: 'nearest'})"));
  return "/element/" +
         call("/element", {{"using", "css selector"}, {"value", selector}}).front().get<std::string>();
}

void Browser::click(const std::string& selector) { call(element(selector) + "/click", Json::object()); }

void Browser::type(const std::string& selector, const std::string& keys) {
  call(element(selector) + "/value", {{"text", keys}});
}

void Browser::replace(const std::string& selector, const std::string& keys) {
  constexpr const char* select_all_and_delete = "\uE009a\uE000\uE003";
  type(selector, select_all_and_delete + keys);
}

void Browser::drag(const std::string& selector, const char* pointer, std::pair<double, double> from,
                   std::pair<double, double> to) {
  element(selector);
  const Json box = value(concat("$('", selector, "').getBoundingClientRect().toJSON()"));
  const auto move = [&](std::pair<double, double> share) {
    return Json{{"type", "pointerMove"},
                {"x", nearest(box["x"].get<double>() + share.first * box["width"].get<double>())},
                {"y", nearest(box["y"].get<double>() + share.second * box["height"].get<double>())}};
  };
  const Json steps{
      move(from), {{"type", "pointerDown"}, {"button", 0}}, move(to), {{"type", "pointerUp"}, {"button", 0}}};
  const Json device{
      {"type", "pointer"}, {"id", pointer}, {"parameters", {{"pointerType", pointer}}}, {"actions", steps}};
  call("/actions", {{"actions", Json::array({device})}});
}

void Browser::drop(const std::vector<std::pair<std::string, Bytes>>& files) {
  value(concat(
      "((dataTransfer) => { for (const [name, bytes] of ", Json(files).dump(),
      ") dataTransfer.items.add(new File([new Uint8Array(bytes)], name));"
      "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));"
      "})(new DataTransfer())"));
}

Json Browser::value(const std::string& expression) {
  return call("/execute/sync",
              {{"script", "const $ = (s) => document.querySelector(s); return " + expression},
               {"args", Json::array()}});
}

void Browser::await(const std::string& condition) {
  if (eventually([&] { return value(condition) == true; })) return;
  throw Error(condition, " never held; the page says: ", value("document.body.innerText").dump());
}

void Browser::await_text(const std::string& selector, const std::string& part) {
  await(concat("$('", selector, "')?.innerText.includes(", Json(part).dump(), ")"));
}

Bytes Browser::screenshot() {
  return server::from_base64(devtools("Page.captureScreenshot", Json::object()).at("data")).value_or(Bytes());
}

void Browser::set_dark(bool dark) {
  const Json scheme{{"name", "prefers-color-scheme"}, {"value", dark ? "dark" : "light"}};
  devtools("Emulation.setEmulatedMedia", {{"features", Json::array({scheme})}});
}

}  // namespace brlabel::test
