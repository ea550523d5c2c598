# For each module that reads zipped XML.
archive_sources = files('archive.cpp')
archive_dependencies = [
  dependency('libzip', required: wanted['zip'], include_type: 'system'),
  dependency('pugixml', required: wanted['zip'], include_type: 'system'),
]
