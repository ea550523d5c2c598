core_sources += files('charset.cpp', 'dynamic.cpp', 'writer.cpp', 'settings.cpp')
