core_sources += files(
  'delivery.cpp',
  'device_id.cpp',
  'job_pieces.cpp',
  'job_runner.cpp',
  'network_delivery.cpp',
  'printer.cpp',
  'problem.cpp',
  'scheduler_log.cpp',
  'stored_settings.cpp',
  'usb_delivery.cpp',
)
