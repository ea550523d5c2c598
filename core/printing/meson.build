core_sources += files(
  'document_source.cpp',
  'encoded_pages.cpp',
  'explanation.cpp',
  'label_renderer.cpp',
  'page_notes.cpp',
  'page_plan.cpp',
  'print_job.cpp',
  'reopened_source.cpp',
  'raster_copies.cpp',
  'raster_source.cpp',
  'roll_choice.cpp',
)
