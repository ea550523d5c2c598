suites += {'made_labels': {
  'sources': files('scanner.cpp', 'text_label_test.cpp', '../readers/lbx_test.cpp', '../readers/plain_text_test.cpp',
                   '../readers/public_layouts_test.cpp'),
  'dependencies': [module_code['lbx'], zlib],
}}
