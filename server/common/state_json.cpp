#include "server/common/state_json.hpp"

#include <unistd.h>

#include "server/common/state_folder.hpp"

namespace brlabel::server {
namespace {

// Format 2 adds a table and a first label to a ticket, which an older server would print wrongly.
constexpr int state_format = 2;

}  // namespace

void write_state(const std::string& path, const Json& content) {
  Json whole{{"format", state_format}};
  whole.update(content);
  const std::string folder = path.substr(0, path.rfind('/'));
  // A draft that was left may be a hard link to another's file.
  const std::string draft = path + ".new";
  unlink(draft.c_str());
  try {
    StateFile(path).write(json_text(whole));
  } catch (const Error&) {
    const bool is_full = is_disk_full(folder);
    unlink(draft.c_str());
    if (is_full) throw DiskFull();
    throw;
  }
}

Json read_state(const std::string& path) {
  Json content = Json::parse(StateFile(path).read(), nullptr, /*allow_exceptions=*/false);
  if (!content.is_object() || !content["format"].is_number_integer()) {
    throw Error(path, " is damaged; delete it.");
  }
  if (content["format"] > state_format) {
    throw LaterFormat(path,
                      " was written by a later brlabel-server; install that again, or delete the file.");
  }
  return content;
}

}  // namespace brlabel::server
