server_rig = declare_dependency(dependencies: json, link_with: static_library('server_rig',
  'http_client.cpp', 'server_rig.cpp', dependencies: [test_support, json]))
foreach name : ['api', 'load', 'page', 'queue']
  suites += {'server_' + name: {'sources': files(name + '_test.cpp'), 'dependencies': server_rig}}
endforeach
suites += {'server_ipp': {'sources': files('announcement_test.cpp', 'conformance_test.cpp', 'ipp_test.cpp',
                                           '../transport/private_network.cpp'),
                          'dependencies': server_rig}}
