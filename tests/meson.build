end_to_end = get_option('tests') == 'all'
subdir('support')

suites = {
  'unit': files(
    'transport/address_test.cpp',
    'catalog/catalog_test.cpp',
    'cli/inputs_test.cpp',
    'device/network_delivery_test.cpp',
    'device/usb_delivery_test.cpp',
    'imaging/halftone_test.cpp',
    'imaging/placement_test.cpp',
    'protocol/decoder_test.cpp',
    'protocol/encoder_test.cpp',
    'protocol/packbits_test.cpp',
    'protocol/status_test.cpp',
    'protocol/template_test.cpp',
  ),
  'filters': files(
    'filter/options_test.cpp',
    'filter/raster_filter_test.cpp',
    'ppd/ppd_test.cpp',
  ),
}
if end_to_end and use_poppler and use_cupsfilters
  suites += {
    'backend': files('end_to_end/backend_test.cpp', 'formats/documents_test.cpp'),
    'lp': files('end_to_end/lp_test.cpp'),
    'utility': files('end_to_end/utility_test.cpp', 'end_to_end/examples_test.cpp'),
  }
  executable('run-benchmark', 'bench/benchmark.cpp', dependencies: [test_support, printing])
endif
subdir('fuzz')

# The sanitizers' settings do nothing in a plain build. Naming the functions of each suppressed leak would double the
# time of every program that draws a PDF; for a report with names, run the failing test by itself.
test_environment = {
  'ASAN_OPTIONS': 'verify_asan_link_order=0:symbolize=0',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}
foreach name, sources : suites
  program = executable('test_' + name, sources, 'support/main.cpp', dependencies: [test_support, cli_inputs, ppd_text])
  test(name, program, env: test_environment, timeout: 600, verbose: true)
endforeach
