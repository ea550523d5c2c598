suites += {'filters': {'sources': files('job_options_test.cpp', 'options_test.cpp', 'raster_filter_test.cpp')}}
