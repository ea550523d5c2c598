#pragma once

#include <string>

#include "core/base/error.hpp"
#include "core/base/json.hpp"
#include "core/base/state_file.hpp"

// The server's records, as JSON in state files. Both functions throw Error.
namespace brlabel::server {

class LaterFormat : public Error {
  using Error::Error;
};

// Adds the format's version. Throws DiskFull where that is the cause.
void write_state(const std::string& path, const Json& content);
// Throws LaterFormat for the file of a later version.
Json read_state(const std::string& path);

}  // namespace brlabel::server
