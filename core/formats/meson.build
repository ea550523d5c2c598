core_sources += files(
  'document.cpp',
  'limits.cpp',
  'raster.cpp',
  'raster_header.cpp',
)
foreach folder : ['images', 'lbx', 'pdf', 'tables', 'text']
  subdir(folder)
endforeach
