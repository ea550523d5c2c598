if 'lbx' in module_code
  layout_code = [module_code['lbx'], dependency('zlib')]
  fuzz_targets += {'lbx': {'sources': files('fuzz_lbx.cpp'), 'dependencies': layout_code}}
  if end_to_end
    suites += {'layout': {
      'sources': files('lbx_test.cpp', 'plain_text_test.cpp', 'public_layouts_test.cpp', 'scanner.cpp',
                       'text_label_test.cpp'),
      'dependencies': layout_code,
    }}
  endif
endif
