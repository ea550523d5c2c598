core_sources += files(
  'document.cpp',
  'file_kind.cpp',
  'limits.cpp',
  'printer_code.cpp',
  'raster.cpp',
  'raster_header.cpp',
)
foreach folder : ['archive', 'images', 'lbx', 'pdf', 'tables', 'text']
  subdir(folder)
endforeach

if not on_macos
  install_data('brlabel.types', install_dir: get_option('datadir') / 'cups/mime')
endif
