if end_to_end
  suites += {'lp': {'sources': files('lp_test.cpp'), 'dependencies': [ppd_text], 'parts': 5}}
  suites += {'dialogs': {'sources': files('dialogs_test.cpp', 'placement_cases_test.cpp'), 'dependencies': [ppd_text],
                         'parts': 2}}
  suites += {'examples': {'sources': files('examples_test.cpp')}}
endif
