core_sources += files(
  'file.cpp',
  'file_guard.cpp',
  'interrupt.cpp',
  'messages.cpp',
  'module.cpp',
  'po_file.cpp',
  'spelling.cpp',
  'state_file.cpp',
  'stored_values.cpp',
  'text.cpp',
  'text_file.cpp',
  'unicode.cpp',
)
