if end_to_end and has_server
  server_rig = declare_dependency(
    link_with: static_library('server_rig', 'http_client.cpp', 'server_rig.cpp', dependencies: [test_support, json]),
    dependencies: json)
  foreach name, sources : {'api': files('api_test.cpp'),
                           'ipp': files('announcement_test.cpp', 'conformance_test.cpp', 'ipp_test.cpp',
                                        '../links/private_network.cpp'),
                           'load': files('load_test.cpp'), 'page': files('page_test.cpp'),
                           'queue': files('queue_test.cpp')}
    suites += {'server_' + name: {'sources': sources, 'dependencies': server_rig}}
  endforeach
endif
