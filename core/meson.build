core_sources = files(
  'base/file.cpp',
  'base/interrupt.cpp',
  'base/text.cpp',
  'base/unicode.cpp',
  'catalog/media.cpp',
  'catalog/medium_names.cpp',
  'catalog/models.cpp',
)
core_dependencies = [dependency('zlib'), dependency('iconv')]
subdir('imaging')
subdir('protocol')
subdir('device')

source_root = include_directories('..')
core = declare_dependency(
  link_with: static_library('core', core_sources, include_directories: source_root,
                            dependencies: core_dependencies),
  include_directories: source_root)
