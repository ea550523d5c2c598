filter_code = static_library('filter_code', 'filter_request.cpp', 'printer_query.cpp', dependencies: [core, cups])

# The system's filter folder is not for third parties on macOS; there the PPDs name the filters by path.
filter_folder = on_macos ? '/Library/Printers/brlabel/filter' : cups_serverbin / 'filter'
filters = ['rastertobrlabel', 'commandtobrlabel']
# The macOS sandbox would refuse the readers' libraries, so there only the utility reads documents.
if not on_macos
  filters += 'documenttobrlabel'
endif
foreach name : filters
  executable(name, name + '.cpp', link_with: filter_code, dependencies: [core, cups],
             install: true, install_dir: filter_folder, install_rpath: library_folder)
endforeach
