foreach name : ['csv', 'device_id', 'job', 'options', 'raster_header', 'settings', 'snmp', 'status', 'uri']
  fuzz_targets += {name: {'sources': files(name + '.cpp'), 'dependencies': [emulator, cli_inputs]}}
endforeach

fuzz_entry = static_library('fuzz_entry', 'entry.cpp', dependencies: core)
foreach name, fuzzer : fuzz_targets
  fuzz_dependencies = [core, fuzzer.get('dependencies', [])]
  # Compiled in every build, so that the targets keep up with the code.
  target = static_library('fuzz_' + name, fuzzer['sources'], dependencies: fuzz_dependencies)
  if get_option('fuzzers')
    executable(name, link_whole: [fuzz_entry, target], link_args: '-fsanitize=fuzzer', dependencies: fuzz_dependencies)
  endif
endforeach
