pappl = dependency('pappl', version: ['>=1.3', '<2'], required: wanted['server'], include_type: 'system')
# Older ones drop the Origin header, by which the server knows another site's page.
has_server = pappl.found() and dependency('cups', version: '>=2.4', required: wanted['server']).found()
if not has_server
  subdir_done()
endif

fs = import('fs')
page = configure_file(input: 'web/page.cpp.in', output: 'page.cpp', configuration: {
  'HTML': fs.read('web/page.html'), 'CSS': fs.read('web/page.css'), 'JS': fs.read('web/page.js')})

executable('brlabel-server',
  'arguments.cpp',
  'common/state_json.cpp',
  'common/upload.cpp',
  'ipp/description.cpp',
  'ipp/driver.cpp',
  'ipp/ipp_printer.cpp',
  'ipp/media.cpp',
  'ipp/raster_intake.cpp',
  'ipp/printer_registry.cpp',
  'ipp/site_guard.cpp',
  'ipp/system.cpp',
  'main.cpp',
  'queue/job.cpp',
  'queue/job_store.cpp',
  'queue/print_queue.cpp',
  'web/api.cpp',
  'web/exchange.cpp',
  'web/reports.cpp',
  'worker/channel.cpp',
  'worker/ticket.cpp',
  'worker/worker.cpp',
  'worker/worker_main.cpp',
  page,
  dependencies: [transports, pappl, cups, json, threads],
  install: true, install_rpath: library_folder)

install_man('brlabel-server.1')
if not on_macos
  configure_file(input: 'brlabel-server.service.in', output: 'brlabel-server.service',
                 configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
                 install_dir: 'lib/systemd/system')
  install_data('brlabel-server.sysusers', rename: 'brlabel-server.conf', install_dir: 'lib/sysusers.d')
endif
