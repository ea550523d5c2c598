core_sources += files(
  'media.cpp',
  'medium_names.cpp',
  'models.cpp',
)
