suites += {'inputs': {'sources': files('inputs_test.cpp'), 'dependencies': [cli_inputs]}}
if end_to_end
  suites += {'utility': {'sources': files('utility_test.cpp')}}
  suites += {'command_line': {'sources': files('command_line_test.cpp')}}
endif
