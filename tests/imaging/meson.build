suites += {'imaging': {'sources': files('halftone_test.cpp', 'placement_test.cpp')}}
