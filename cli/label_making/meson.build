label_making_sources = files(
  '../commands/fields.cpp',
  '../commands/print.cpp',
  '../commands/text.cpp',
  'filling_flags.cpp',
)
