# The parts that read users' files, which the tests and fuzzers link too.
cli_inputs = declare_dependency(
  link_with: static_library('cli_inputs', 'settings_file.cpp', 'template_batch.cpp',
                            dependencies: [core, json]),
  dependencies: core)

brlabel = executable('brlabel',
  'commands/decode.cpp',
  'commands/discover.cpp',
  'commands/doctor.cpp',
  'commands/emulate.cpp',
  'commands/feed.cpp',
  'commands/fields.cpp',
  'commands/media.cpp',
  'commands/models.cpp',
  'commands/print.cpp',
  'commands/send.cpp',
  'commands/settings.cpp',
  'commands/setup.cpp',
  'commands/status.cpp',
  'commands/template.cpp',
  'commands/template_print.cpp',
  'commands/template_raw.cpp',
  'commands/text.cpp',
  'connection.cpp',
  'console.cpp',
  'explain.cpp',
  'merge_flags.cpp',
  'label_run.cpp',
  'main.cpp',
  'recorder.cpp',
  'trial.cpp',
  'manual.cpp',
  'output.cpp',
  'previews.cpp',
  'queues.cpp',
  'subcommand.cpp',
  'table_flags.cpp',
  'terminal_picture.cpp',
  dependencies: [cli_inputs, emulator, ppd_text, json, cups, dependency('CLI11', include_type: 'system')],
  install: true, install_rpath: library_folder)

if meson.can_run_host_binaries()
  custom_target('manual', output: ['man1', 'completions'], command: [brlabel, '--write-manual', '@OUTDIR@'],
                install: true, install_dir: [get_option('mandir'), get_option('datadir') / 'bash-completion'])
endif
