if end_to_end
  suites += {'documents': {'sources': files('documents_test.cpp')}}
  suites += {'pdf': {'sources': files('pdf_test.cpp')}}
endif
