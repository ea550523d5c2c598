suites += {
  'text_labels': {
    'sources': files('command_test.cpp', 'look_test.cpp', 'run_data_test.cpp', 'scanner.cpp', 'text_label_test.cpp'),
    'dependencies': module_code['lbx'],
  },
  'made_labels': {
    'sources': files('scanner.cpp', '../readers/layout_look_test.cpp', '../readers/lbx_test.cpp',
                     '../readers/plain_text_test.cpp', '../readers/public_layouts_test.cpp'),
    'dependencies': [module_code['lbx'], zlib],
  },
}
