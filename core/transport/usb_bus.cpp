#include "core/transport/usb_bus.hpp"

#include <algorithm>
#include <array>

#if defined(__linux__)
#include <glob.h>

#include "core/base/file.hpp"
#endif

namespace brlabel {
namespace {

using Configuration = std::unique_ptr<libusb_config_descriptor, void (*)(libusb_config_descriptor*)>;

template <typename Test>
const libusb_interface_descriptor* find_setting(const libusb_config_descriptor& configuration,
                                                const Test& test) {
  for (const libusb_interface& interface : std::span(configuration.interface, configuration.bNumInterfaces)) {
    for (const libusb_interface_descriptor& setting :
         std::span(interface.altsetting, interface.num_altsetting)) {
      if (test(setting)) return &setting;
    }
  }
  return nullptr;
}

std::optional<PrinterInterface> find_printer_interface(const libusb_config_descriptor& configuration) {
  constexpr int bidirectional = 2;
  const auto* setting = find_setting(configuration, [](const libusb_interface_descriptor& own) {
    return own.bInterfaceClass == LIBUSB_CLASS_PRINTER && own.bInterfaceSubClass == 1 &&
           own.bInterfaceProtocol == bidirectional;
  });
  if (setting == nullptr) return std::nullopt;
  const auto is_sibling = [&](const libusb_interface_descriptor& other) {
    return &other != setting && other.bInterfaceNumber == setting->bInterfaceNumber;
  };
  PrinterInterface found{setting->bInterfaceNumber, setting->bAlternateSetting,
                         find_setting(configuration, is_sibling) != nullptr};
  for (const libusb_endpoint_descriptor& endpoint : std::span(setting->endpoint, setting->bNumEndpoints)) {
    if ((endpoint.bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) != LIBUSB_TRANSFER_TYPE_BULK) continue;
    ((endpoint.bEndpointAddress & LIBUSB_ENDPOINT_IN) != 0 ? found.in_endpoint : found.out_endpoint) =
        endpoint.bEndpointAddress;
  }
  return found.in_endpoint != 0 && found.out_endpoint != 0 ? std::optional(found) : std::nullopt;
}

std::string string_descriptor(libusb_device_handle* handle, std::uint8_t index) {
  std::array<std::uint8_t, 256> text{};
  const int size = handle == nullptr || index == 0
                       ? 0
                       : libusb_get_string_descriptor_ascii(handle, index, text.data(), text.size());
  return one_line(text_of(ByteView(text).first(std::max(size, 0))));
}

std::optional<UsbCandidate> examine(libusb_device* device) {
  libusb_device_descriptor descriptor{};
  libusb_config_descriptor* raw = nullptr;
  if (libusb_get_device_descriptor(device, &descriptor) != 0 || descriptor.idVendor != brother_usb_vendor ||
      libusb_get_config_descriptor(device, 0, &raw) != 0) {
    return std::nullopt;
  }
  const Configuration configuration(raw, libusb_free_config_descriptor);
  const std::optional<PrinterInterface> interface = find_printer_interface(*configuration);
  const auto is_disk = [](const libusb_interface_descriptor& own) {
    return own.bInterfaceClass == LIBUSB_CLASS_MASS_STORAGE;
  };
  UsbCandidate candidate{{.model = find_model_by_usb_product(descriptor.idProduct)}};
  UsbPrinter& printer = candidate.printer;
  // Brother's other devices are left unopened.
  printer.editor_lite = !interface && find_setting(*configuration, is_disk) != nullptr;
  if (!printer.editor_lite && (!interface || printer.model == nullptr)) return std::nullopt;

  libusb_device_handle* handle = nullptr;
  printer.permitted = libusb_open(device, &handle) != LIBUSB_ERROR_ACCESS;
  candidate.handle.reset(handle);
  candidate.interface = interface.value_or(PrinterInterface{});
  printer.serial = string_descriptor(handle, descriptor.iSerialNumber);
  if (printer.model == nullptr) printer.model = find_model(string_descriptor(handle, descriptor.iProduct));
  return candidate;
}

}  // namespace

UsbBus::UsbBus() {
  libusb_context* context = nullptr;
  if (libusb_init(&context) == 0) context_.reset(context);
}

std::vector<UsbCandidate> UsbBus::scan() const {
  libusb_device** devices = nullptr;
  const ssize_t count = context_ ? libusb_get_device_list(context_.get(), &devices) : -1;
  if (count < 0) return {};
  const std::unique_ptr<libusb_device*, void (*)(libusb_device**)> owner(
      devices, [](libusb_device** list) { libusb_free_device_list(list, 1); });
  std::vector<UsbCandidate> candidates;
  for (libusb_device* device : std::span(devices, count)) {
    if (auto candidate = examine(device)) candidates.push_back(std::move(*candidate));
  }
  return candidates;
}

std::vector<UsbPrinter> find_usb_printers() {
  const UsbBus bus;
  return mapped(bus.scan(), &UsbCandidate::printer);
}

bool ipp_usb_is_running() {
  bool found = false;
#if defined(__linux__)
  glob_t names{};
  if (glob("/proc/[0-9]*/comm", GLOB_NOSORT, nullptr, &names) != 0) return false;
  const std::unique_ptr<glob_t, void (*)(glob_t*)> owner(&names, globfree);
  for (const char* path : std::span(names.gl_pathv, names.gl_pathc)) {
    try {
      found = found || text_of(read_file(path, 256)) == "ipp-usb\n";
    } catch (const Error&) {
      continue;  // it has ended, or is not ours to see
    }
  }
#endif
  return found;
}

}  // namespace brlabel
