core_sources += files('barcode_check.cpp', 'border.cpp', 'compose.cpp', 'placement.cpp')

modules += {'zxing': {
  'sources': files('zxing.cpp'),
  'dependencies': [dependency('zxing', required: wanted['zxing'], include_type: 'system')],
}}
