modules += {'text': {
  'sources': files('font.cpp', 'text.cpp'),
  'dependencies': [
    dependency('fontconfig', required: wanted['pango'], include_type: 'system'),
    dependency('freetype2', required: wanted['pango'], include_type: 'system'),
  ],
}}
