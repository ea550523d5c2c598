#pragma once

#include <string>

#include "core/base/file.hpp"

namespace brlabel {

// A file that outlives the program, a kill and a power cut: it holds the last text written, whole.
class StateFile {
 public:
  explicit StateFile(std::string path) : path_(std::move(path)) {}

  // False while another process has locked it. The lock lasts as long as this.
  bool try_lock();
  // Both throw Error. A file that is not there reads as empty.
  std::string read() const;
  void write(std::string_view text);
  // Whether it is there with nothing in it, and not because try_lock has just made it.
  bool is_void() const;
  // This works on a full disk too.
  void make_void();
  void remove();

 private:
  std::string path_;
  Descriptor lock_;
  bool is_new_ = false;
};

// Within one file system, and onto the disk. Throws Error.
void move_durably(const std::string& from, const std::string& to);

// The folder for this user's files of state; empty when there is no home.
std::string user_state_folder();

}  // namespace brlabel
