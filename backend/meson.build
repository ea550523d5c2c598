# Executable by all, so that cupsd runs it as lp and not as root; the udev rule lets lp at the printers.
executable('brlabel', 'cups_host.cpp', 'listing.cpp', 'main.cpp', dependencies: [transports, cups],
           install: true, install_dir: cups_serverbin / 'backend', install_rpath: library_folder)

if not on_macos and meson.can_run_host_binaries()
  custom_target(output: '60-brlabel.rules', capture: true, install: true, install_dir: 'lib/udev/rules.d',
                command: executable('make-udev-rules', 'make_udev_rules.cpp', dependencies: core))
endif
