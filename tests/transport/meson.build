suites += {'transport': {'sources': files('address_test.cpp')}}
if end_to_end
  suites += {'backend': {'sources': files('backend_test.cpp')}}
  suites += {'scheduler': {'sources': files('scheduler_test.cpp')}}
endif
