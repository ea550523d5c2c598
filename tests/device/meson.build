suites += {'device': {'sources': files('network_delivery_test.cpp', 'usb_delivery_test.cpp')}}
