suites += {'imaging': {'sources': files('halftone_test.cpp', 'placement_test.cpp')}}
if end_to_end
  suites += {'finder': {'sources': files('finder_test.cpp', 'sheet_maker.cpp', 'sheets_test.cpp', 'stationery.cpp')}}
endif
