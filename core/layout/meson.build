core_sources += files('barcode_kinds.cpp', 'entries.cpp')
