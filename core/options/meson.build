core_sources += files(
  'job_options.cpp',
  'option_kinds.cpp',
  'options.cpp',
  'page_order.cpp',
  'size_names.cpp',
)
