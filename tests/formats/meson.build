zlib = dependency('zlib')
suites += {'file_contents': {'sources': files('csv_test.cpp', 'recognition_test.cpp'), 'dependencies': [zlib]}}
fuzz_targets += {'file_kind': {'sources': files('../fuzz/file_kind.cpp')}}
if 'workbook' in module_code
  workbook_code = [module_code['workbook'], zlib]
  suites += {'workbook': {'sources': files('workbook_test.cpp'), 'dependencies': workbook_code}}
  foreach name : ['number_format', 'workbook']
    fuzz_targets += {name: {'sources': files('../fuzz' / name + '.cpp'), 'dependencies': workbook_code}}
  endforeach
endif
if 'bmp' in module_code
  fuzz_targets += {'bmp_header': {'sources': files('../fuzz/bmp_header.cpp'), 'dependencies': [module_code['bmp']]}}
endif
if end_to_end
  suites += {'documents': {'sources': files('documents_test.cpp'), 'dependencies': [zlib]}}
  suites += {'images': {'sources': files('bmp_test.cpp', 'images_test.cpp')}}
  suites += {'pdf': {'sources': files('pdf_test.cpp')}}
endif
