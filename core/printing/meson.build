core_sources += files(
  'document_job.cpp',
  'encoded_job.cpp',
  'label_job.cpp',
  'options.cpp',
  'page_order.cpp',
  'print_job.cpp',
  'raster_job.cpp',
  'roll_choice.cpp',
)
