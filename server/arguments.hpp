#pragma once

#include "server/ipp/roster.hpp"
#include "server/ipp/system.hpp"

namespace brlabel::server {

struct Arguments {
  RosterSetup roster;
  ListenAddresses addresses;
  int port = 8631;
  std::string answer;  // to --help or --version; nothing else is to be done
};

// Throws Error.
Arguments read_arguments(int count, char** words);

}  // namespace brlabel::server
