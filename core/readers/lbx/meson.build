modules += {'lbx': {
  'sources': [archive_sources, files(
    'barcode_object.cpp',
    'fields.cpp',
    'lbx.cpp',
    'metafile.cpp',
    'paper.cpp',
    'picture_object.cpp',
    'reader.cpp',
    'text_object.cpp',
    'text_reader.cpp',
    'xml.cpp',
  )],
  'dependencies': drawing + archive_dependencies,
}}
