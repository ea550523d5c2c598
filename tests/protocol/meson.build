suites += {'protocol': {'sources': files('decoder_test.cpp', 'encoder_test.cpp', 'packbits_test.cpp', 'status_test.cpp', 'template_test.cpp')}}
if end_to_end
  suites += {'other_jobs': {'sources': files('captured_jobs_test.cpp', 'job_commands_test.cpp')}}
endif
