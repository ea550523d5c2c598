json = dependency('nlohmann_json', include_type: 'system')

# The parts that read users' files, which the tests and fuzzers link too.
cli_inputs = declare_dependency(
  link_with: static_library('cli_inputs', 'csv.cpp', 'settings_file.cpp', 'template_batch.cpp',
                            dependencies: [core, json]),
  dependencies: core)

brlabel = executable('brlabel',
  'connection.cpp',
  'console.cpp',
  'decode.cpp',
  'discover.cpp',
  'doctor.cpp',
  'emulate.cpp',
  'feed.cpp',
  'main.cpp',
  'manual.cpp',
  'media.cpp',
  'models.cpp',
  'output.cpp',
  'print.cpp',
  'queues.cpp',
  'send.cpp',
  'settings.cpp',
  'setup.cpp',
  'status.cpp',
  'subcommand.cpp',
  'template.cpp',
  dependencies: [cli_inputs, emulator, ppd_text, json, threads, dependency('CLI11', include_type: 'system')],
  install: true)

if meson.can_run_host_binaries()
  custom_target('manual', output: ['man1', 'completions'], command: [brlabel, '--write-manual', '@OUTDIR@'],
                install: true, install_dir: [get_option('mandir'), get_option('datadir') / 'bash-completion'])
endif
