pappl = dependency('pappl', version: ['>=1.3', '<2'], required: wanted['server'], include_type: 'system')
# Older ones drop the Origin header, by which the server knows another site's page.
has_server = pappl.found() and dependency('cups', version: '>=2.4', required: wanted['server']).found()
if not has_server
  subdir_done()
endif

fs = import('fs')
page_files = ''
foreach name : ['api.js', 'dom.js', 'files.js', 'jobs.js', 'language.js', 'options.js', 'page.css', 'page.html',
                'page.js', 'preview.js', 'printing.js', 'run.js', 'saved.js', 'sheet.js', 'text.js']
  page_files += '{"/' + name + '", R"file(' + fs.read('web/page' / name) + ')file"},\n'
endforeach
page = configure_file(input: 'web/page.cpp.in', output: 'page.cpp',
                      configuration: {'FILES': page_files, 'DIALOG_PO': dialog_po_files, 'PAGE_PO': page_po_files})
# Only for the list of fonts that the page offers.
server_fonts = dependency('fontconfig', required: false, include_type: 'system')

executable('brlabel-server',
  'arguments.cpp',
  'common/base64.cpp',
  'common/state_folder.cpp',
  'common/state_json.cpp',
  'common/upload.cpp',
  'ipp/description.cpp',
  'ipp/driver.cpp',
  'ipp/ipp_printer.cpp',
  'ipp/media.cpp',
  'ipp/printer_registry.cpp',
  'ipp/system.cpp',
  'main.cpp',
  'queue/job.cpp',
  'queue/job_store.cpp',
  'queue/print_queue.cpp',
  'web/access.cpp',
  'web/api.cpp',
  'web/api_request.cpp',
  'web/consultation.cpp',
  'web/exchange.cpp',
  'web/grocy.cpp',
  'web/ipp_gateway.cpp',
  'web/listener.cpp',
  'web/reports.cpp',
  'web/request_content.cpp',
  'web/saved_labels.cpp',
  'web/site.cpp',
  'worker/assignment.cpp',
  'worker/channel.cpp',
  'worker/merge_options.cpp',
  'worker/pictures.cpp',
  'worker/spellers.cpp',
  'worker/ticket.cpp',
  'worker/worker.cpp',
  'worker/worker_main.cpp',
  page,
  cpp_args: [server_fonts.found() ? ['-DBRLABEL_FONTCONFIG'] : [],
             cpp.has_function('papplDeviceRemoveTypes', dependencies: pappl) ? ['-DBRLABEL_PAPPL_REMOVES_SCHEMES'] : []],
  dependencies: [transports, pappl, cups, json, threads, server_fonts, dependency('libpng', include_type: 'system')],
  install: true, install_rpath: library_folder)

install_man('brlabel-server.1')
if not on_macos
  configure_file(input: 'brlabel-server.service.in', output: 'brlabel-server.service',
                 configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
                 install_dir: 'lib/systemd/system')
  install_data('brlabel-server.sysusers', rename: 'brlabel-server.conf', install_dir: 'lib/sysusers.d')
endif
