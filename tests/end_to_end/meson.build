if end_to_end
  suites += {'lp': {'sources': files('lp_test.cpp'), 'dependencies': [ppd_text]}}
  suites += {'dialogs': {'sources': files('dialogs_test.cpp', 'placement_cases_test.cpp'), 'dependencies': [ppd_text]}}
endif
if end_to_end
  suites += {'examples': {'sources': files('examples_test.cpp')}}
endif
