transport_sources += files('network_printers.cpp')
if on_macos
  transport_sources += files('bonjour.cpp')
else
  # libcups loads this library too, so it costs no time at start.
  avahi = dependency('avahi-client', required: wanted['avahi'], include_type: 'system')
  transport_sources += files(avahi.found() ? 'avahi.cpp' : 'absent.cpp')
  transport_dependencies += avahi
endif
