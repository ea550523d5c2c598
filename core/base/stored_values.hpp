#pragma once

#include <map>
#include <optional>

#include "core/base/state_file.hpp"

namespace brlabel {

// A few named values in a state file: a line with its kind and format version, a line for each value, and the
// line "end". Where it cannot be written, it keeps nothing.
class StoredValues {
 public:
  using Values = std::map<std::string, std::string, std::less<>>;

  StoredValues() = default;
  // Makes the folder, and removes the files of this kind in it that have not been written for 90 days.
  StoredValues(const std::string& folder, std::string_view kind, std::string_view name);

  explicit operator bool() const { return file_.has_value(); }
  bool try_lock() { return !file_ || file_->try_lock(); }
  // No values for a new file. Empty when it is damaged or of another format.
  std::optional<Values> read() const;
  // Whether a write failed, or a power cut undid it. No values are read then.
  bool were_lost() const { return file_ && file_->is_void(); }
  void write(const Values& values);
  void remove();

 private:
  std::string heading_;
  std::optional<StateFile> file_;
  std::optional<Values> written_;  // each write waits for the disk, so none is repeated
};

// Empty when the value is absent or is not a count.
std::optional<std::uint32_t> number_in(const StoredValues::Values& values, std::string_view name);

}  // namespace brlabel
