core_sources += files(
  'device_id.cpp',
  'printer.cpp',
  'printer_notes.cpp',
  'problem.cpp',
  'readiness.cpp',
  'stored_settings.cpp',
)
