core_sources += files(
  'commands.cpp',
  'decoded_job.cpp',
  'decoded_label.cpp',
  'decoder.cpp',
  'encoder.cpp',
  'media_block.cpp',
  'packbits.cpp',
  'status.cpp',
  'status_words.cpp',
)
subdir('template')
