core_sources += files('image.cpp')

exif = dependency('libexif', required: wanted['images'], include_type: 'system')
modules += {'png': {
  'sources': files('exif.cpp', 'png.cpp'),
  'dependencies': [
    dependency('libpng', required: wanted['images'], include_type: 'system'),
    exif,
  ],
}}
modules += {'jpeg': {
  'sources': files('exif.cpp', 'jpeg.cpp'),
  'dependencies': [
    dependency('libjpeg', required: wanted['images'], include_type: 'system'),
    exif,
  ],
}}
modules += {'tiff': {
  'sources': files('tiff.cpp'),
  'dependencies': [
    dependency('libtiff-4', required: wanted['images'], include_type: 'system'),
  ],
}}
modules += {'other': {
  'sources': files('other.cpp'),
  'dependencies': [
    cupsfilters,
  ],
}}
