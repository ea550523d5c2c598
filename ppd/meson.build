ppd_text = declare_dependency(
  link_with: static_library('ppd_text', 'ppd_text.cpp', 'translations.cpp',
                            configure_file(input: 'po_files.cpp.in', output: 'po_files.cpp',
                                           configuration: {'FILES': dialog_po_files}),
                            dependencies: core,
                            cpp_args: '-DBRLABEL_FILTER_PREFIX="@0@"'.format(on_macos ? filter_folder + '/' : '')),
  dependencies: core)
make_ppds = executable('make-ppds', 'main.cpp', dependencies: ppd_text)

# The output is a folder, so that the list of models stands in the catalog alone.
if meson.can_run_host_binaries()
  custom_target('ppds', output: 'brlabel', command: [make_ppds, '@OUTPUT@'], build_by_default: true, install: true,
                install_dir: on_macos ? '/Library/Printers/PPDs/Contents/Resources' : get_option('datadir') / 'ppd')
endif
