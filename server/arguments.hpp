#pragma once

#include "server/ipp/printer_registry.hpp"
#include "server/web/access.hpp"
#include "server/web/listener.hpp"

namespace brlabel::server {

struct Arguments {
  RegistryConfig registry;
  ListenAddresses addresses;
  Access access;
  int port = 8631;
  std::string answer;  // to --help or --version; nothing else is to be done
};

// Throws Error.
Arguments read_arguments(int count, char** words);

}  // namespace brlabel::server
