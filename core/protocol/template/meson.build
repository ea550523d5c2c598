core_sources += files('charset.cpp', 'dynamic.cpp', 'job.cpp', 'settings.cpp')
