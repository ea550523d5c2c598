modules += {'pdf': {
  'sources': files('pdf.cpp'),
  'dependencies': [
    dependency('poppler-glib', required: wanted['poppler'], include_type: 'system'),
    dependency('cairo', required: wanted['poppler'], include_type: 'system'),
  ],
}}
