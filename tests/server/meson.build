server_rig = declare_dependency(dependencies: json, link_with: static_library('server_rig',
  'browser.cpp', 'http_client.cpp', 'server_rig.cpp', '../transport/private_network.cpp',
  '../../server/common/base64.cpp', dependencies: [test_support, json], override_options: 'optimization=0'))
foreach name, sources : {
  'access': ['access_test.cpp', 'states_test.cpp'],
  'api': ['api_test.cpp', 'requests_test.cpp'],
  'ipp': ['announcement_test.cpp', 'conformance_test.cpp', 'ipp_test.cpp'],
  'load': ['load_test.cpp'],
  'page': ['page_test.cpp'],
  'queue': ['labels_test.cpp', 'queue_test.cpp'],
}
  suites += {'server_' + name: {'sources': files(sources), 'dependencies': server_rig, 'parts': name == 'page' ? 2 : 1}}
endforeach
suites += {'server_translations': {'sources': files('translations_test.cpp'), 'dependencies': ppd_text}}
executable('preview-benchmark', 'preview_benchmark.cpp', dependencies: [test_support, server_rig],
           override_options: 'optimization=0')
