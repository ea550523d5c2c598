core_sources += files(
  'bitmap.cpp',
  'compose.cpp',
  'grey_image.cpp',
  'halftone.cpp',
  'label_picture.cpp',
  'page.cpp',
  'placement.cpp',
  'self_test.cpp',
  'tones.cpp',
)
