core_sources += files(
  'document_job.cpp',
  'encoded_job.cpp',
  'job_options.cpp',
  'label_job.cpp',
  'option_kinds.cpp',
  'options.cpp',
  'page_order.cpp',
  'print_job.cpp',
  'raster_copies.cpp',
  'raster_job.cpp',
  'roll_choice.cpp',
  'size_names.cpp',
)
