core_sources += files('csv.cpp', 'grid.cpp', 'table.cpp')
