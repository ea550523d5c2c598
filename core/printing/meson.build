core_sources += files(
  'document_job.cpp',
  'encoded_job.cpp',
  'label_job.cpp',
  'page_notes.cpp',
  'print_job.cpp',
  'raster_copies.cpp',
  'raster_job.cpp',
  'roll_choice.cpp',
)
