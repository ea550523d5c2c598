core_sources += files('file_kind.cpp', 'limits.cpp', 'page.cpp', 'print_area.cpp')
subdir('images')

# For each module that reads zipped XML.
archive_sources = files('archive.cpp')
archive_dependencies = [
  dependency('libzip', required: wanted['zip'], include_type: 'system'),
  dependency('pugixml', required: wanted['zip'], include_type: 'system'),
]

if not on_macos
  install_data('brlabel.types', install_dir: get_option('datadir') / 'cups/mime')
endif
