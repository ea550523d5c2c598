fuzz_entry = static_library('fuzz_entry', 'entry.cpp', dependencies: core)
fuzz_dependencies = [emulator, printing, cli_inputs]
foreach name : ['csv', 'device_id', 'job', 'options', 'raster_header', 'settings', 'snmp', 'status', 'uri']
  # Compiled in every build, so that the targets keep up with the code.
  target = static_library('fuzz_' + name, name + '.cpp', dependencies: fuzz_dependencies)
  if get_option('fuzzers')
    executable(name, link_whole: [fuzz_entry, target], link_args: '-fsanitize=fuzzer', dependencies: fuzz_dependencies)
  endif
endforeach
