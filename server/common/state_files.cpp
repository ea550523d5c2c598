#include "server/common/state_files.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cstdio>

#include "server/common/limits.hpp"

namespace brlabel::server {
namespace {

constexpr int state_format = 1;

void flush_to_disk(const std::string& path) { fsync(open_for_reading(path).get()); }

}  // namespace

void write_state(const std::string& path, const Json& content) {
  Json whole{{"format", state_format}};
  whole.update(content);
  write_file(path + ".new", bytes_of(json_text(whole)));
  move_durably(path + ".new", path);
}

Json read_state(const std::string& path) {
  Json content = Json::parse(read_file(path, largest_upload), nullptr, false);
  if (!content.is_object() || !content["format"].is_number_integer()) {
    throw Error(path, " is damaged; delete it.");
  }
  if (content["format"] != state_format) {
    throw LaterFormat(path,
                      " was written by a later brlabel-server; install that again, or delete the file.");
  }
  return content;
}

void move_durably(const std::string& from, const std::string& to) {
  flush_to_disk(from);
  if (std::rename(from.c_str(), to.c_str()) != 0) {
    throw Error("Cannot store ", to, " (", last_system_error(), "); check the server's disk.");
  }
  flush_to_disk(to.substr(0, to.rfind('/')));
}

Descriptor lock_state_folder(const std::string& folder) {
  make_directories(folder);
  Descriptor lock = open_for_writing(folder + "/lock");
  if (flock(lock.get(), LOCK_EX | LOCK_NB) != 0) {
    throw Error("Another brlabel-server uses ", folder, "; stop it, or name another folder with --state.");
  }
  return lock;
}

}  // namespace brlabel::server
