core_sources += files(
  'document_source.cpp',
  'encoded_pages.cpp',
  'label_renderer.cpp',
  'page_notes.cpp',
  'print_job.cpp',
  'raster_copies.cpp',
  'raster_source.cpp',
  'roll_choice.cpp',
)
