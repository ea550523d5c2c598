# The macOS sandbox refuses libraries outside the system's folders.
libusb = dependency('libusb-1.0', include_type: 'system', static: on_macos)

transports = declare_dependency(
  link_with: static_library('transports', '../core/transport/address.cpp', '../core/transport/network.cpp', '../core/transport/snmp_message.cpp', '../core/transport/sockets.cpp',
                            '../core/transport/usb.cpp', '../core/transport/usb_bus.cpp', dependencies: [core, libusb]),
  dependencies: core)

scheduler_log = declare_dependency(
  link_with: static_library('scheduler_log', '../core/device/scheduler_log.cpp', dependencies: core),
  dependencies: core)

# Executable by all, so that cupsd runs it as lp and not as root; the udev rule lets lp at the printers.
executable('brlabel', 'cups_host.cpp', 'main.cpp', dependencies: [transports, scheduler_log, cups],
           install: true, install_dir: cups_serverbin / 'backend')

if not on_macos and meson.can_run_host_binaries()
  custom_target(output: '60-brlabel.rules', capture: true, install: true, install_dir: 'lib/udev/rules.d',
                command: executable('make-udev-rules', 'make_udev_rules.cpp', dependencies: core))
endif
