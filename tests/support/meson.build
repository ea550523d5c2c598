test_paths = [
  '-DBRLABEL_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
  '-DBRLABEL_BUILD_DIR="@0@"'.format(meson.project_build_root()),
]
support_dependencies = [emulator, cups, threads, dependency('check', include_type: 'system')]
support_sources = files(
  'bench.cpp',
  'cupsd.cpp',
  'filter_run.cpp',
  'labels.cpp',
  'process.cpp',
  'raster_file.cpp',
  'reference.cpp',
  'simulation.cpp',
  'test.cpp',
  'trial_replay.cpp',
)
if end_to_end
  support_sources += files('artwork.cpp', 'usb_rig.cpp')
  foreach library : ['cairo', 'umockdev-1.0', 'gobject-2.0', 'zxing']
    support_dependencies += dependency(library, include_type: 'system')
  endforeach
endif
test_support = declare_dependency(
  link_with: static_library('test_support', support_sources, cpp_args: test_paths,
                            dependencies: support_dependencies),
  dependencies: support_dependencies)
test_main = static_library('test_main', 'main.cpp', dependencies: test_support)
