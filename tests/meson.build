end_to_end = get_option('tests') == 'all'
subdir('support')

# Each folder adds its suites, as {name: {'sources': ..., 'dependencies': ...}}, and may add fuzz targets alike. A suite
# that mostly waits has 'parts', which run side by side and start first.
suites = {}
fuzz_targets = {}
foreach folder : ['catalog', 'cli', 'device', 'end_to_end', 'filter', 'formats', 'imaging', 'layout', 'links', 'ppd',
                  'protocol', 'server', 'transport']
  subdir(folder)
endforeach
if end_to_end
  executable('run-benchmark', 'bench/benchmark.cpp', 'bench/measure.cpp', dependencies: test_support,
             override_options: 'optimization=0')
endif
subdir('fuzz')

# The sanitizers' settings do nothing in a plain build. Naming the functions of each suppressed leak would double the
# time of every program that draws a PDF; for a report with names, run the failing test by itself.
test_environment = {
  'ASAN_OPTIONS': 'verify_asan_link_order=0:symbolize=0',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}
foreach name, suite : suites
  program = executable('test_' + name, suite['sources'], link_with: test_main, override_options: 'optimization=0',
                       dependencies: [test_support, suite.get('dependencies', [])])
  parts = suite.get('parts', 1)
  foreach part : range(1, parts + 1)
    test(parts == 1 ? name : '@0@_@1@'.format(name, part), program, args: [part.to_string(), parts.to_string()],
         priority: parts, env: test_environment, timeout: 1200, verbose: true)
  endforeach
endforeach
