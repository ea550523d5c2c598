core_sources += files(
  'bitmap.cpp',
  'blobs.cpp',
  'dark_ground.cpp',
  'grey_image.cpp',
  'halftone.cpp',
  'label_png.cpp',
  'palette_png.cpp',
  'self_test.cpp',
  'tones.cpp',
)

cupsfilters = dependency('libcupsfilters', required: wanted['cupsfilters'], include_type: 'system')
modules += {'diffusion': {
  'sources': files('cupsfilters.cpp'),
  'dependencies': [cupsfilters],
  'arguments': ['-DBRLABEL_CUPSFILTERS=' + cupsfilters.version().split('.')[0]],
}}
