if end_to_end
  suites += {'documents': {'sources': files('documents_test.cpp')}}
endif
