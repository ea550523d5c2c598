#include <cstdlib>

#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

// Two arguments, as in "2 4", run that part of the suite.
int main(int argc, char** argv) {
  // With the system's D-Bus, and so its Avahi, programs under test would search the real network.
  setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/nonexistent", 1);
  // For the notes that the utility keeps on printers.
  const brlabel::test::TempDir cache;
  setenv("XDG_CACHE_HOME", cache.path().c_str(), 1);
  const auto argument = [&](int index) { return argc == 3 ? std::stoi(argv[index]) : 1; };
  return brlabel::test::run_all(argv[0], argument(1), argument(2));
}
