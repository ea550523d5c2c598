core_sources += files(
  'job_options.cpp',
  'option_kinds.cpp',
  'options.cpp',
  'other_drivers.cpp',
  'page_options.cpp',
  'page_order.cpp',
  'print_options.cpp',
  'size_names.cpp',
  'text_options.cpp',
)
