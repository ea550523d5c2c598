#include "tests/support/usb_rig.hpp"

#include <fcntl.h>
#include <linux/usbdevice_fs.h>
#include <pty.h>
#include <sys/stat.h>
#include <termios.h>
#include <umockdev.h>

#include <atomic>
#include <cstring>
#include <list>
#include <map>
#include <thread>

#include "core/base/file.hpp"

namespace brlabel::test {
namespace {

constexpr const char* device_node = "/dev/bus/usb/001/002";
// Not the usual 81 and 02, so that a client must read the descriptors.
constexpr std::uint8_t in_endpoint = 0x83;
constexpr std::uint8_t out_endpoint = 0x04;

template <typename Object>
using GlibPointer = std::unique_ptr<Object, void (*)(gpointer)>;
using Memory = GlibPointer<UMockdevIoctlData>;

// The client's memory that the pointer at `offset` leads to; null if the client has died.
Memory follow(UMockdevIoctlData* from, std::size_t offset, std::size_t size) {
  return {from == nullptr ? nullptr : umockdev_ioctl_data_resolve(from, offset, size, nullptr),
          g_object_unref};
}

Bytes descriptors_of(const Model& model, const UsbOddities& oddities) {
  const int product = oddities.editor_lite ? model.editor_lite_product : model.usb_product;
  Bytes settings;
  const auto add_setting = [&](std::uint8_t number, Bytes kind, std::uint8_t in, std::uint8_t out) {
    append(settings,
           {9, 4, 0, number, 2, kind[0], kind[1], kind[2], 0, 7, 5, in, 2, 64, 0, 0, 7, 5, out, 2, 64, 0, 0});
  };
  add_setting(0, oddities.editor_lite ? Bytes{8, 6, 0x50} : Bytes{7, 1, 2}, in_endpoint, out_endpoint);
  if (oddities.ipp_setting) add_setting(1, {7, 1, 4}, 0x82, 0x01);
  Bytes all{18, 1, 0, 2, 0, 0, 0, 64, 0xF9, 0x04, byte_of(product, 0), byte_of(product, 1), 0, 1, 1, 2, 3, 1};
  append(all, {9, 2, byte_of(9 + std::ssize(settings)), 0, 1, 1, 0, 0xC0, 1});
  append(all, settings);
  return all;
}

Bytes string_reply(std::string_view text) {
  Bytes reply{byte_of(2 + 2 * std::ssize(text)), 3};
  for (const char letter : text) append(reply, {byte_of(letter), 0});
  return reply;
}

}  // namespace

// Answers the ioctls of usbfs. Everything runs under the bench's lock.
class UsbRig::Device {
 public:
  Device(Bench& bench, const Model& model, const UsbOddities& oddities) : bench_(bench), model_(model) {
    std::string descriptors = hex(descriptors_of(model, oddities));
    std::erase(descriptors, ' ');
    const std::string record = concat(
        "P: /devices/usb1/1-1\nN: bus/usb/001/002=00\nE: SUBSYSTEM=usb\nE: DEVTYPE=usb_device\nE: DEVNAME=",
        device_node,
        "\nA: busnum=1\\n\nA: devnum=2\\n\nA: speed=12\\n\nA: bConfigurationValue=1\\n\nH: descriptors=",
        descriptors, "\n");
    if (umockdev_testbed_add_from_string(testbed_.get(), record.c_str(), nullptr) == 0) {
      throw Error("umockdev refused the device");
    }
    root = GlibPointer<char>(umockdev_testbed_get_root_dir(testbed_.get()), g_free).get();
    make_node_pollable(oddities.forbidden ? 0 : 0666);
    g_signal_connect(handler_.get(), "handle-ioctl", G_CALLBACK(on_ioctl), this);
    if (umockdev_testbed_attach_ioctl(testbed_.get(), device_node, handler_.get(), nullptr) == 0) {
      throw Error("umockdev refused the handler");
    }
    // For a backend that runs as lp.
    chmod(root.c_str(), 01777);
    chmod(concat(root, "/ioctl", device_node).c_str(), 0666);
    clock_ = std::thread([this] {
      for (; !stop_; std::this_thread::sleep_for(Duration(5))) {
        bench_.with_printer([&](VirtualPrinter& printer) { advance(printer); });
      }
    });
  }
  Device(const Device&) = delete;
  ~Device() {
    stop_ = true;
    clock_.join();
    g_signal_handlers_disconnect_by_data(handler_.get(), this);
    bench_.with_printer([&](VirtualPrinter&) {
      for (const auto& [client, state] : clients_) {
        g_object_weak_unref(G_OBJECT(client), on_client_gone, this);
      }
    });
  }

  std::string root;
  bool kernel_driver_bound = true;
  const void* holder = nullptr;
  int largest_write = 0;

 private:
  struct Urb {
    Memory header;
    Memory buffer;
    bool finished = false;

    usbdevfs_urb& fields() const { return *reinterpret_cast<usbdevfs_urb*>(header->data); }
  };
  struct Client {
    std::list<Urb> urbs;
    bool unplugged = false;
  };

  // libusb polls the node for finished transfers. A plain file would always be ready; a terminal can be
  // stopped.
  void make_node_pollable(mode_t mode) {
    int master = -1;
    int slave = -1;
    if (openpty(&master, &slave, nullptr, nullptr, nullptr) != 0) {
      throw Error("openpty: ", last_system_error());
    }
    master_ = Descriptor(master);
    slave_ = Descriptor(slave);
    fchmod(slave, mode);
    unlink((root + device_node).c_str());
    if (symlink(ttyname(slave), (root + device_node).c_str()) != 0) {
      throw Error("symlink: ", last_system_error());
    }
    tcflow(slave, TCOOFF);
  }

  static gboolean on_ioctl(UMockdevIoctlBase* /*handler*/, UMockdevIoctlClient* client, gpointer context) {
    auto& device = *static_cast<Device*>(context);
    const int result = device.bench_.with_printer([&](VirtualPrinter& printer) {
      const int answer = device.answer(client);
      device.advance(printer);
      return answer;
    });
    umockdev_ioctl_client_complete(client, std::max(result, -1), result < 0 ? -result : 0);
    return TRUE;
  }

  static void on_client_gone(gpointer context, GObject* client) {
    auto& device = *static_cast<Device*>(context);
    device.bench_.with_printer([&](VirtualPrinter&) {
      device.clients_.erase(client);
      if (device.holder == client) device.holder = nullptr;
    });
  }

  // A negative result is an errno.
  int answer(UMockdevIoctlClient* handle) {
    if (!clients_.contains(handle)) g_object_weak_ref(G_OBJECT(handle), on_client_gone, this);
    Client& client = clients_[handle];
    UMockdevIoctlData* argument = umockdev_ioctl_client_get_arg(handle);
    const unsigned long request = umockdev_ioctl_client_get_request(handle);
    if (request == USBDEVFS_REAPURBNDELAY) return reap(client, argument);
    if (client.unplugged) return -ENODEV;
    switch (request) {
      case USBDEVFS_SUBMITURB: return submit(client, argument);
      case USBDEVFS_DISCARDURB: return discard(client, argument);
      case USBDEVFS_GET_CAPABILITIES:
        return write_back(argument, 0,
                          Bytes{USBDEVFS_CAP_ZERO_PACKET | USBDEVFS_CAP_BULK_CONTINUATION |
                                    USBDEVFS_CAP_NO_PACKET_SIZE_LIM | USBDEVFS_CAP_BULK_SCATTER_GATHER |
                                    USBDEVFS_CAP_REAP_AFTER_DISCONNECT,
                                0, 0, 0});
      case USBDEVFS_GETDRIVER:
        if (!kernel_driver_bound && holder == nullptr) return -ENODATA;
        return write_back(argument, offsetof(usbdevfs_getdriver, driver),
                          bytes_of({kernel_driver_bound ? "usblp" : "usbfs", 6}));
      case USBDEVFS_IOCTL: {
        const Memory inner = follow(argument, 0, sizeof(usbdevfs_ioctl));
        if (!inner) return -EFAULT;
        kernel_driver_bound = reinterpret_cast<usbdevfs_ioctl*>(inner->data)->ioctl_code == USBDEVFS_CONNECT;
        return kernel_driver_bound ? 1 : 0;
      }
      case USBDEVFS_CLAIMINTERFACE:
      case USBDEVFS_DISCONNECT_CLAIM:
        if (holder != nullptr || (kernel_driver_bound && request == USBDEVFS_CLAIMINTERFACE)) return -EBUSY;
        kernel_driver_bound = false;
        holder = handle;
        return 0;
      case USBDEVFS_RELEASEINTERFACE: holder = nullptr; return 0;
      case USBDEVFS_CLEAR_HALT:
      case USBDEVFS_SETINTERFACE: return 0;
      default: return -ENOTTY;
    }
  }

  static int write_back(UMockdevIoctlData* argument, std::size_t offset, ByteView bytes) {
    const Memory memory = follow(argument, 0, offset + bytes.size());
    if (!memory) return -EFAULT;
    std::copy(bytes.begin(), bytes.end(), memory->data + offset);
    return 0;
  }

  static int submit(Client& client, UMockdevIoctlData* argument) {
    Urb urb{follow(argument, 0, sizeof(usbdevfs_urb)), {nullptr, g_object_unref}};
    if (urb.header) {
      urb.buffer = follow(urb.header.get(), offsetof(usbdevfs_urb, buffer), urb.fields().buffer_length);
    }
    if (!urb.buffer) return -EFAULT;
    urb.fields().actual_length = 0;
    client.urbs.push_back(std::move(urb));
    return 0;
  }

  static int discard(Client& client, UMockdevIoctlData* argument) {
    for (Urb& urb : client.urbs) {
      if (urb.finished || std::memcmp(&urb.header->client_addr, argument->data, sizeof(gulong)) != 0) {
        continue;
      }
      urb.fields().status = -ENOENT;
      urb.finished = true;
      return 0;
    }
    return -EINVAL;
  }

  static int reap(Client& client, UMockdevIoctlData* argument) {
    const auto urb =
        std::find_if(client.urbs.begin(), client.urbs.end(), [](const Urb& own) { return own.finished; });
    if (urb == client.urbs.end()) return client.unplugged ? -ENODEV : -EAGAIN;
    const Memory pointer = follow(argument, 0, sizeof(void*));
    if (!pointer) return -EFAULT;
    umockdev_ioctl_data_set_ptr(pointer.get(), 0, urb->header.get());
    client.urbs.erase(urb);
    return 0;
  }

  std::optional<Bytes> control_reply(ByteView setup) const {
    if (setup[0] == 0x80 && setup[1] == 8) return Bytes{1};
    if (setup[0] == 0x80 && setup[1] == 6 && setup[3] == 3) {
      return setup[2] == 0 ? Bytes{4, 3, 0x09, 0x04}
                           : string_reply(setup[2] == 1   ? "Brother"
                                          : setup[2] == 2 ? model_.name
                                                          : serial);
    }
    if (setup[0] != 0xA1 || setup[1] != 0) return std::nullopt;
    const std::string id = model_.device_id() + "CLS:PRINTER;";
    Bytes reply{0, byte_of(2 + std::ssize(id))};
    append(reply, bytes_of(id));
    return reply;
  }

  void carry_out(Urb& urb, VirtualPrinter& printer) {
    usbdevfs_urb& fields = urb.fields();
    const std::span<std::uint8_t> buffer(urb.buffer->data, fields.buffer_length);
    const auto give = [&](ByteView reply, std::span<std::uint8_t> room) {
      fields.actual_length = static_cast<int>(std::min(reply.size(), room.size()));
      std::copy_n(reply.begin(), fields.actual_length, room.begin());
    };
    fields.status = 0;
    urb.finished = true;
    if (fields.type == USBDEVFS_URB_TYPE_CONTROL) {
      const std::optional<Bytes> reply = control_reply(buffer);
      reply ? give(*reply, buffer.subspan(8)) : static_cast<void>(fields.status = -EPIPE);
    } else if (fields.endpoint == in_endpoint) {
      // In pieces, and at once with no bytes when there is nothing to say.
      give(printer.take_reply(20), buffer);
    } else if (fields.endpoint == out_endpoint) {
      largest_write = std::max(largest_write, fields.buffer_length);
      fields.actual_length += static_cast<int>(printer.receive(buffer.subspan(fields.actual_length)));
      urb.finished = fields.actual_length == fields.buffer_length;
    } else {
      fields.status = -EPIPE;
    }
  }

  void advance(VirtualPrinter& printer) {
    printer.run(clock_time());
    if (plugged_in_ != printer.connected()) {
      plugged_in_ = printer.connected();
      const std::string listed = root + "/sys/bus/usb/devices/1-1";
      const std::string hidden = root + "/unplugged";
      std::rename((plugged_in_ ? hidden : listed).c_str(), (plugged_in_ ? listed : hidden).c_str());
      for (auto& [handle, client] : clients_) client.unplugged = true;
      holder = nullptr;
      kernel_driver_bound = true;
    }
    bool any_finished = false;
    for (auto& [handle, client] : clients_) {
      for (Urb& urb : client.urbs) {
        if (!urb.finished && client.unplugged) urb.fields().status = -ESHUTDOWN;
        if (!urb.finished && !client.unplugged) carry_out(urb, printer);
        urb.finished = urb.finished || client.unplugged;
        any_finished = any_finished || urb.finished;
      }
    }
    tcflow(slave_.get(), any_finished ? TCOON : TCOOFF);
  }

  Bench& bench_;
  const Model& model_;
  GlibPointer<UMockdevTestbed> testbed_{umockdev_testbed_new(), g_object_unref};
  GlibPointer<UMockdevIoctlBase> handler_{umockdev_ioctl_base_new(), g_object_unref};
  Descriptor master_;
  Descriptor slave_;
  std::map<void*, Client> clients_;
  bool plugged_in_ = true;
  std::atomic<bool> stop_ = false;
  std::thread clock_;
};

UsbRig::UsbRig(const PrinterSetup& setup, const UsbOddities& oddities) : Bench(setup) {
  // The ioctl socket lives there, and its path must be short.
  setenv("TMPDIR", "/tmp", 1);
  device_ = std::make_unique<Device>(*this, *setup.model, oddities);
}

UsbRig::~UsbRig() = default;

std::vector<std::string> UsbRig::environment() const {
  return {"LD_PRELOAD=libumockdev-preload.so.0", "UMOCKDEV_DIR=" + device_->root};
}

// cupsd drops LD_PRELOAD from its own configuration.
void UsbRig::install_backend(const Cupsd& cupsd, const std::string& scheme,
                             const std::string& program) const {
  const std::string path = cupsd.backend_path(scheme);
  // As deep as the backends, so that it finds the library, and not among them, so that it is not listed.
  const std::string copy = cupsd.backend_path("../filter/" + scheme);
  write_file(copy, bytes_of(read_text(program)));
  write_file(path,
             bytes_of(concat("#!/bin/sh\nexec env ", join(environment(), " "), ' ', copy, " \"$@\"\n")));
  chmod(copy.c_str(), 0755);
  chmod(path.c_str(), 0755);
}

void UsbRig::hold_by_another_program(bool held) {
  with_printer([&](VirtualPrinter&) { device_->holder = held ? this : nullptr; });
}

bool UsbRig::kernel_driver_is_bound() {
  return with_printer([&](VirtualPrinter&) { return device_->kernel_driver_bound; });
}

int UsbRig::largest_write() {
  return with_printer([&](VirtualPrinter&) { return device_->largest_write; });
}

}  // namespace brlabel::test
