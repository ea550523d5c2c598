core_sources += files(
  'file.cpp',
  'interrupt.cpp',
  'module.cpp',
  'text.cpp',
  'unicode.cpp',
)
