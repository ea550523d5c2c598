core_sources += files(
  'open_document.cpp',
  'printer_code.cpp',
  'raster.cpp',
  'raster_header.cpp',
)
subdir('lbx')

poppler = [
  dependency('poppler-glib', required: wanted['poppler'], include_type: 'system'),
  dependency('cairo', required: wanted['poppler'], include_type: 'system'),
]
librsvg = dependency('librsvg-2.0', required: wanted['images'], include_type: 'system')
modules += {
  'pdf': {'sources': files('pdf.cpp', 'pdf_content.cpp'), 'dependencies': poppler},
  'svg': {'sources': files('svg.cpp'), 'dependencies': [librsvg]},
  'text': {'sources': files('plain_text.cpp'), 'dependencies': drawing},
}
