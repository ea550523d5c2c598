core_sources += files(
  'commands.cpp',
  'decoder.cpp',
  'encoder.cpp',
  'media_block.cpp',
  'packbits.cpp',
  'status.cpp',
)
subdir('template')
