label_making_sources = files('../commands/print.cpp')
