core_sources += files('csv.cpp')
