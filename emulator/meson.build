emulator = declare_dependency(
  link_with: static_library('emulator', 'network_front.cpp', 'paper_path.cpp', 'serial_front.cpp',
                            'template_engine.cpp', 'virtual_printer.cpp', dependencies: transports),
  dependencies: transports)
