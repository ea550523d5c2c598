# Each target, with what it needs beside the library.
fuzz_targets = {}
foreach name : ['csv', 'device_id', 'file_kind', 'job', 'options', 'raster_header', 'settings', 'snmp', 'status', 'uri']
  fuzz_targets += {name: [emulator, cli_inputs]}
endforeach
foreach name, module : {'bmp_header': 'bmp', 'lbx': 'lbx', 'number_format': 'workbook', 'workbook': 'workbook'}
  if module in module_code
    fuzz_targets += {name: [module_code[module], zlib]}
  endif
endforeach

fuzz_entry = static_library('fuzz_entry', 'entry.cpp', dependencies: core)
foreach name, needs : fuzz_targets
  fuzz_dependencies = [core, needs]
  # Compiled in every build, so that the targets keep up with the code.
  target = static_library('fuzz_' + name, name + '.cpp', dependencies: fuzz_dependencies)
  if get_option('fuzzers')
    executable(name, link_whole: [fuzz_entry, target], link_args: '-fsanitize=fuzzer', dependencies: fuzz_dependencies)
  endif
endforeach
