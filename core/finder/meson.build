core_sources += files(
  'carrier_sheet.cpp',
  'clutter.cpp',
  'codes.cpp',
  'figures.cpp',
  'finder.cpp',
  'grid.cpp',
  'gutters.cpp',
  'island.cpp',
  'likeness.cpp',
  'marks.cpp',
  'ruling.cpp',
  'survey.cpp',
)
