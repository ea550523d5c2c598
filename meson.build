project('brlabel', 'cpp',
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'buildtype=release', 'optimization=2'])

cpp = meson.get_compiler('cpp')
on_macos = host_machine.system() == 'darwin'

add_project_arguments(
  '-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wold-style-cast', '-Wnon-virtual-dtor',
  '-Woverloaded-virtual', '-Wimplicit-fallthrough', '-Wformat=2',
  # Designated initialisers leave members out on purpose.
  '-Wno-missing-field-initializers',
  '-DBRLABEL_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp')
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13')
  # g++ 12 reports these wrongly, inside std::string and std::vector.
  add_project_arguments('-Wno-restrict', '-Wno-stringop-overflow', '-Wno-stringop-overread', '-Wno-array-bounds',
                        language: 'cpp')
endif

cups = dependency('cups', include_type: 'system')
json = dependency('nlohmann_json', include_type: 'system')
threads = dependency('threads')

# Left to choose, Linux needs every feature and macOS takes those whose libraries it has.
wanted = {}
foreach feature : ['avahi', 'cupsfilters', 'images', 'pango', 'poppler', 'server', 'zip', 'zxing']
  wanted += {feature: get_option(feature).auto() and not on_macos ? true : get_option(feature)}
endforeach

# On macOS, where the print sandbox may read.
library_folder = on_macos ? '/Library/Printers/brlabel/lib' : get_option('prefix') / get_option('libdir') / 'brlabel'

cups_serverbin = get_option('cups_serverbin')
if cups_serverbin == ''
  cups_serverbin = run_command('cups-config', '--serverbin', check: true).stdout().strip()
endif

subdir('core')
subdir('backend')
subdir('emulator')
subdir('filter')
subdir('po')
subdir('ppd')
subdir('cli')
subdir('server')
if get_option('tests') != 'none'
  subdir('tests')
endif
