core_sources += files('bar_pattern.cpp', 'barcode_check.cpp', 'border.cpp', 'code_drawing.cpp', 'compose.cpp', 'module_grid.cpp',
                      'placement.cpp', 'runs.cpp')

modules += {'zxing': {
  'sources': files('zxing.cpp'),
  'dependencies': [dependency('zxing', required: wanted['zxing'], include_type: 'system')],
}}
