suites += {'device': {'sources': files('fault_run_test.cpp', 'network_delivery_test.cpp', 'resume_test.cpp',
                                       'tape_printer_test.cpp', 'usb_delivery_test.cpp')}}
