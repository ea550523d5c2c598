suites += {'link_addresses': {'sources': files('link_address_test.cpp')}}
if end_to_end
  suites += {'discovery': {'sources': files('discovery_test.cpp', 'private_network.cpp'), 'dependencies': [json]}}
  suites += {'serial': {'sources': files('serial_test.cpp')}}
endif
