#pragma once

#include "tests/server/server_rig.hpp"

namespace brlabel::test {

// Headless Chromium, driven by WebDriver. Only for a network with no route out.
class Browser {
 public:
  // WebDriver's codes.
  static constexpr const char* enter = "\uE007";
  static constexpr const char* control_enter = "\uE009\uE007";

  // `languages` are those that its user reads, such as "de-CH,fr".
  Browser(const std::string& address, int width, int height, const std::string& languages = "en-US");
  Browser(const Browser&) = delete;
  ~Browser();

  void reload() { call("/refresh", Json::object()); }
  void click(const std::string& selector);
  void type(const std::string& selector, const std::string& keys);
  void replace(const std::string& selector, const std::string& keys);
  void accept_question() { call("/alert/accept", Json::object()); }
  // With a mouse or a "touch", between two points given as shares of the element's width and height.
  void drag(const std::string& selector, const char* pointer, std::pair<double, double> from,
            std::pair<double, double> to);
  // As if from a file manager.
  void drop(const std::vector<std::pair<std::string, Bytes>>& files);

  // Of a script's expression, in which $ finds an element. A promise is waited for.
  Json value(const std::string& expression);
  void await(const std::string& condition);
  void await_text(const std::string& selector, const std::string& part);
  void await_preview() { await("!$('#stage.stale') && !$('#label').hidden"); }
  Bytes screenshot();
  void set_dark(bool dark);

 private:
  Json call(const std::string& path, const Json& body);
  Json devtools(const char* command, const Json& parameters);
  std::string element(const std::string& selector);

  TempDir home_;
  int port_;
  Process driver_;
  std::string session_ = "/session";
};

}  // namespace brlabel::test
