#pragma once

#include <string>

#include "core/base/error.hpp"

namespace brlabel::server {

inline constexpr const char* full_disk_sentence = "The server's disk is full; make room on it.";

class DiskFull : public Error {
 public:
  DiskFull() : Error("The server's disk is full, so nothing was stored; make room on it, and try again.") {}
};

// Whether there is too little room left for a job's records.
bool is_disk_full(const std::string& folder);

// Makes the folder, and throws Error if there is a link anywhere inside: through one, the server would empty
// or overwrite what is not its own.
void open_state_folder(const std::string& folder);
// Makes a folder inside the state folder. Throws Error if a link has taken its place since the start.
void make_own_folder(const std::string& path);

}  // namespace brlabel::server
