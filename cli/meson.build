json = dependency('nlohmann_json', include_type: 'system')

# The parts that read users' files, which the tests and fuzzers link too.
cli_inputs = declare_dependency(
  link_with: static_library('cli_inputs', '../core/formats/tables/csv.cpp', 'settings_file.cpp', 'template_batch.cpp',
                            dependencies: [core, json]),
  dependencies: core)

brlabel = executable('brlabel',
  'connection.cpp',
  'console.cpp',
  'commands/decode.cpp',
  'commands/discover.cpp',
  'commands/doctor.cpp',
  'commands/emulate.cpp',
  'commands/feed.cpp',
  'main.cpp',
  'manual.cpp',
  'commands/media.cpp',
  'commands/models.cpp',
  'output.cpp',
  'commands/print.cpp',
  'queues.cpp',
  'commands/send.cpp',
  'commands/settings.cpp',
  'commands/setup.cpp',
  'commands/status.cpp',
  'subcommand.cpp',
  'commands/template.cpp',
  dependencies: [cli_inputs, emulator, ppd_text, json, threads, dependency('CLI11', include_type: 'system')],
  install: true)

if meson.can_run_host_binaries()
  custom_target('manual', output: ['man1', 'completions'], command: [brlabel, '--write-manual', '@OUTDIR@'],
                install: true, install_dir: [get_option('mandir'), get_option('datadir') / 'bash-completion'])
endif
