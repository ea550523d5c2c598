core_sources += files(
  'dk_rolls.cpp',
  'media.cpp',
  'medium_names.cpp',
  'models.cpp',
  'rd_rolls.cpp',
  'tze_tapes.cpp',
)
