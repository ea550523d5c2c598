suites += {'catalog': {'sources': files('catalog_test.cpp')}}
