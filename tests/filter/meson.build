suites += {'filters': {'sources': files('options_test.cpp', 'raster_filter_test.cpp')}}
