#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/base/file.hpp"

namespace brlabel {

// A few named values that outlive the program, even a killed one. The file has a line with its kind and
// format version, a line for each value, and the line "end". Where it cannot be written, it keeps nothing.
class StateFile {
 public:
  using Values = std::map<std::string, std::string, std::less<>>;

  StateFile() = default;
  // Makes the folder, and removes the files of this kind in it that have not been written for 90 days.
  StateFile(const std::string& folder, std::string_view kind, std::string_view name);

  explicit operator bool() const { return static_cast<bool>(file_); }
  // False while another process has locked it.
  bool try_lock();
  // No values for a new file. Empty when it is damaged or of another format.
  std::optional<Values> read() const;
  void write(const Values& values);
  void remove();

 private:
  void open();

  std::string path_;
  std::string heading_;
  Descriptor file_;
};

// Empty when the value is absent or is not a count.
std::optional<std::uint32_t> number_in(const StateFile::Values& values, std::string_view name);

// The folder for this user's files of state; empty when there is no home.
std::string user_state_folder();

}  // namespace brlabel
