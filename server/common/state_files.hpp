#pragma once

#include <string>

#include "core/base/error.hpp"
#include "core/base/file.hpp"
#include "core/base/json.hpp"

// The files of the state folder. All of these throw Error.
namespace brlabel::server {

class LaterFormat : public Error {
  using Error::Error;
};

// Adds the format's version. The file is on the disk, whole, when this returns.
void write_state(const std::string& path, const Json& content);
// Throws LaterFormat for the file of a later version.
Json read_state(const std::string& path);

// Within the state folder, and onto the disk.
void move_durably(const std::string& from, const std::string& to);

// Held while the result lives, so that two servers never print the same jobs.
Descriptor lock_state_folder(const std::string& folder);

}  // namespace brlabel::server
