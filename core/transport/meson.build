# The macOS sandbox refuses libraries outside the system's folders.
libusb = dependency('libusb-1.0', include_type: 'system', static: on_macos)

transport_sources = files(
  'address.cpp',
  'network.cpp',
  'serial.cpp',
  'snmp_message.cpp',
  'sockets.cpp',
  'usb.cpp',
  'usb_bus.cpp',
)
transport_dependencies = [libusb]
subdir('discovery')

# Apart from the shared library, so that the filters never load libusb.
transports = declare_dependency(
  link_with: static_library('transports', transport_sources, dependencies: [core, transport_dependencies]),
  dependencies: core)
