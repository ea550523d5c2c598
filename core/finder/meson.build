core_sources += files(
  'carrier_sheet.cpp',
  'clutter.cpp',
  'codes.cpp',
  'components.cpp',
  'finder.cpp',
  'grid.cpp',
  'margin_lines.cpp',
  'gutters.cpp',
  'island.cpp',
  'similarity.cpp',
  'ruling.cpp',
  'page_analysis.cpp',
)
