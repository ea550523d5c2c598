#include "server/common/state_json.hpp"

namespace brlabel::server {
namespace {

constexpr int state_format = 1;

}  // namespace

void write_state(const std::string& path, const Json& content) {
  Json whole{{"format", state_format}};
  whole.update(content);
  StateFile(path).write(json_text(whole));
}

Json read_state(const std::string& path) {
  Json content = Json::parse(StateFile(path).read(), nullptr, /*allow_exceptions=*/false);
  if (!content.is_object() || !content["format"].is_number_integer()) {
    throw Error(path, " is damaged; delete it.");
  }
  if (content["format"] != state_format) {
    throw LaterFormat(path,
                      " was written by a later brlabel-server; install that again, or delete the file.");
  }
  return content;
}

}  // namespace brlabel::server
