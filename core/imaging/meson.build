core_sources += files(
  'barcode_check.cpp',
  'bitmap.cpp',
  'border.cpp',
  'compose.cpp',
  'diffusion.cpp',
  'finder/carrier_sheet.cpp',
  'finder/clutter.cpp',
  'finder/codes.cpp',
  'finder/figures.cpp',
  'finder/finder.cpp',
  'finder/grid.cpp',
  'finder/gutters.cpp',
  'finder/island.cpp',
  'finder/likeness.cpp',
  'finder/marks.cpp',
  'finder/ruling.cpp',
  'finder/survey.cpp',
  'grey_image.cpp',
  'halftone.cpp',
  'label_picture.cpp',
  'page.cpp',
  'placement.cpp',
  'self_test.cpp',
  'tones.cpp',
)

cupsfilters = dependency('libcupsfilters', required: wanted['cupsfilters'], include_type: 'system')
modules += {'diffusion': {
  'sources': files('cupsfilters/cupsfilters.cpp'),
  'dependencies': [cupsfilters],
  'arguments': ['-DBRLABEL_CUPSFILTERS=' + cupsfilters.version().split('.')[0]],
}}
modules += {'zxing': {
  'sources': files('zxing/zxing.cpp'),
  'dependencies': [dependency('zxing', required: wanted['zxing'], include_type: 'system')],
}}
