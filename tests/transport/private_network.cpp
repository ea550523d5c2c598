#include "tests/transport/private_network.hpp"

#include <net/if.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/base/error.hpp"
#include "core/base/file.hpp"

namespace brlabel::test {
namespace {

std::unique_ptr<Process> start_and_await(const std::vector<std::string>& command, std::string_view words) {
  auto process = std::make_unique<Process>(command);
  if (!eventually([&] { return (process->out() + process->err()).find(words) != std::string::npos; })) {
    throw Error(command[0], " did not start: ", process->err());
  }
  return process;
}

void mount_or_throw(const char* source, const char* target, const char* type, unsigned long flags) {
  if (mount(source, target, type, flags, nullptr) != 0) {
    throw Error("cannot mount ", target, ": ", last_system_error());
  }
}

}  // namespace

bool enter_private_network() {
  const uid_t user = getuid();
  const gid_t group = getgid();
  if (unshare(CLONE_NEWNET | CLONE_NEWNS | (user == 0 ? 0 : CLONE_NEWUSER)) != 0) return false;
  if (user != 0) {
    write_file("/proc/self/setgroups", bytes_of("deny"));
    write_file("/proc/self/uid_map", bytes_of(concat(user, ' ', user, " 1")));
    write_file("/proc/self/gid_map", bytes_of(concat(group, ' ', group, " 1")));
  }
  mount_or_throw("none", "/", nullptr, MS_REC | MS_PRIVATE);
  mount_or_throw("none", "/run", "tmpfs", 0);
  const Descriptor control(socket(AF_INET, SOCK_DGRAM, 0));
  ifreq loopback{};
  std::string_view("lo").copy(loopback.ifr_name, 2);
  loopback.ifr_flags = IFF_UP;
  if (ioctl(control.get(), SIOCSIFFLAGS, &loopback) != 0) throw Error("no loopback: ", last_system_error());
  return true;
}

PrivateAvahi::PrivateAvahi() {
  const std::string address = "unix:path=" + folder_ / "bus";
  const std::string bus_configuration =
      folder_.write("bus.conf", concat("<busconfig><listen>", address, R"(</listen>
    <policy context="default"><allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
    </busconfig>)"));
  bus_ = start_and_await({"dbus-daemon", "--nofork", "--print-address", "--config-file", bus_configuration},
                         address);
  setenv("DBUS_SYSTEM_BUS_ADDRESS", address.c_str(), 1);
  // Avahi insists that its folder in /run belongs to its user and group, so here those are ours.
  const auto put_first = [&](const char* path, const std::string& entry) {
    mount_or_throw(folder_.write(path + sizeof "/etc", entry + read_text(path)).c_str(), path, nullptr,
                   MS_BIND);
  };
  if (getuid() != 0) {
    put_first("/etc/passwd", concat("avahi:x:", getuid(), ':', getgid(), "::/:/bin/false\n"));
    put_first("/etc/group", concat("avahi:x:", getgid(), ":\n"));
  }
  mount_or_throw("none", "/etc/avahi/services", "tmpfs", 0);
  daemon_ = start_and_await({"/usr/sbin/avahi-daemon", "--no-drop-root", "--no-chroot", "--no-rlimits",
                             "--file", folder_.write("avahi.conf", "[wide-area]\nenable-wide-area=no\n")},
                            "Server startup complete");
}

PrivateAvahi::Announcement PrivateAvahi::announce(const std::string& instance, const std::string& model,
                                                  const std::string& ip_address, std::uint16_t port) {
  const std::string host = concat("BRW00000000000", ++hosts_, ".local");
  return {start_and_await({"avahi-publish", "-a", "-R", host, ip_address}, "Established"),
          start_and_await({"avahi-publish", "-s", "-H", host, instance, "_pdl-datastream._tcp", concat(port),
                           "usb_MFG=Brother", "usb_MDL=" + model},
                          "Established")};
}

}  // namespace brlabel::test
