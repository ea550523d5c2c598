suites += {'ppd': {'sources': files('ppd_test.cpp'), 'dependencies': [ppd_text]}}
