suites += {'protocol': {'sources': files('decoder_test.cpp', 'encoder_test.cpp', 'packbits_test.cpp', 'status_test.cpp', 'template_test.cpp')}}
