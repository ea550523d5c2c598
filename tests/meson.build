end_to_end = get_option('tests') == 'all'
subdir('support')

# A suite is a program. One that mostly waits has 'parts', which run side by side and start first.
suites = {
  'base': {'sources': ['base/folder_order_test.cpp', 'base/module_test.cpp', 'base/state_file_test.cpp',
                       'base/text_test.cpp']},
  'catalog': {'sources': ['catalog/catalog_test.cpp']},
  'halftones': {'sources': ['image/halftone_test.cpp']},
  'file_kinds': {'sources': ['document/recognition_test.cpp'], 'dependencies': [zlib]},
  'csv': {'sources': ['tables/csv_test.cpp']},
  'placement': {'sources': ['placement/placement_test.cpp']},
  'protocol': {'sources': ['protocol/brother_jobs_test.cpp',
                           'protocol/decoder_test.cpp', 'protocol/encoder_test.cpp', 'protocol/packbits_test.cpp',
                           'protocol/status_test.cpp', 'protocol/template_test.cpp']},
  'delivery': {'sources': ['delivery/confirmation_test.cpp', 'delivery/fault_run_test.cpp',
                           'delivery/network_delivery_test.cpp',
                           'delivery/resume_test.cpp', 'delivery/tape_printer_test.cpp',
                           'delivery/usb_delivery_test.cpp']},
  'addresses': {'sources': ['transport/address_test.cpp', 'transport/link_address_test.cpp']},
  'filters': {'sources': ['filter/options_test.cpp', 'filter/raster_filter_test.cpp']},
  'options': {'sources': ['options/job_options_test.cpp']},
  'ppd': {'sources': ['ppd/ppd_test.cpp'], 'dependencies': [ppd_text]},
  'inputs': {'sources': ['cli/inputs_test.cpp'], 'dependencies': [cli_inputs]},
}
if 'workbook' in module_code
  suites += {'workbook': {'sources': ['tables/workbook_test.cpp'], 'dependencies': [module_code['workbook'], zlib]}}
endif

if end_to_end
  suites += {
    'images': {'sources': ['document/bmp_test.cpp', 'document/images_test.cpp']},
    'documents': {'sources': ['readers/documents_test.cpp'], 'dependencies': [zlib]},
    'plans': {'sources': ['placement/barcodes_test.cpp', 'placement/plan_test.cpp']},
    'pdf': {'sources': ['readers/pdf_test.cpp']},
    'finder': {'sources': ['finder/finder_test.cpp', 'finder/grids_test.cpp',
                           'finder/sheet_maker.cpp', 'finder/sheets_test.cpp',
                           'finder/stationery.cpp']},
    'other_jobs': {'sources': ['protocol/captured_jobs_test.cpp', 'protocol/job_commands_test.cpp']},
    'discovery': {'sources': ['transport/discovery_test.cpp', 'transport/private_network.cpp'],
                  'dependencies': [json]},
    'serial': {'sources': ['transport/serial_test.cpp']},
    'backend': {'sources': ['backend/backend_test.cpp']},
    'scheduler': {'sources': ['backend/scheduler_test.cpp']},
    'utility': {'sources': ['cli/utility_test.cpp']},
    'report': {'sources': ['cli/report_test.cpp']},
    'command_line': {'sources': ['cli/command_line_test.cpp']},
    'lp': {'sources': ['end_to_end/lp_test.cpp'], 'dependencies': [ppd_text], 'parts': 5},
    'dialogs': {'sources': ['end_to_end/batches_test.cpp', 'end_to_end/dialogs_test.cpp',
                            'end_to_end/placement_cases_test.cpp'],
                'dependencies': [ppd_text], 'parts': 2},
    'mac_rasters': {'sources': ['end_to_end/mac_raster.cpp', 'end_to_end/mac_rasters_test.cpp'],
                    'dependencies': [ppd_text]},
    'examples': {'sources': ['end_to_end/examples_test.cpp']},
  }
  executable('run-benchmark', 'bench/benchmark.cpp', 'bench/measure.cpp', dependencies: test_support,
             override_options: 'optimization=0')
endif
if end_to_end and 'lbx' in module_code
  subdir('drawing')
endif
if end_to_end and has_server
  subdir('server')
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
