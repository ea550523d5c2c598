# Each folder adds the sources that need no heavy library to `core_sources`, and the others to `modules`.
core_sources = []
modules = {}
# The first two come first so that files added elsewhere do not regroup them in a unity build: in some groups g++ 12
# takes an empty optional in `delivery` for an uninitialised one.
foreach folder : ['delivery', 'options', 'base', 'catalog', 'image', 'document', 'tables', 'drawing', 'readers',
                  'finder', 'placement', 'protocol', 'device', 'printing']
  subdir(folder)
endforeach

built_modules = []
foreach name, module : modules
  found = true
  foreach library : module['dependencies']
    found = found and library.found()
  endforeach
  if found
    built_modules += name
  endif
endforeach
configure_file(output: 'built_modules.hpp', configuration: {'BRLABEL_MODULES': '"' + ' '.join(built_modules) + '"'})

zlib = dependency('zlib')
# The macOS sandbox refuses libraries outside the system's folders.
utf8proc = dependency('libutf8proc', include_type: 'system', static: on_macos)
source_root = include_directories('..')
# Calls within the library bind when it is linked, not each time a program starts.
core_library = shared_library('brlabel', core_sources, include_directories: source_root,
  dependencies: [cups, threads, utf8proc, zlib, dependency('iconv'), dependency('dl')],
  cpp_args: cpp.get_supported_arguments('-fno-semantic-interposition'), gnu_symbol_visibility: 'default',
  link_args: cpp.get_supported_link_arguments('-Wl,-Bsymbolic-functions'),
  install: true, install_dir: library_folder)
core = declare_dependency(link_with: core_library, include_directories: source_root,
                          dependencies: cups.partial_dependency(compile_args: true, includes: true))

# For the tests and fuzzers that call into a module.
module_code = {}
foreach name : built_modules
  module = modules[name]
  code = static_library(name + '_code', module['sources'], dependencies: [core, module['dependencies']],
                        cpp_args: module.get('arguments', []), gnu_symbol_visibility: 'hidden')
  module_code += {name: declare_dependency(link_with: code, dependencies: [core, module['dependencies']])}
  shared_library(name, name_prefix: '', name_suffix: 'so', link_whole: code,
                 dependencies: [core, module['dependencies']],
                 install: true, install_dir: library_folder, install_rpath: library_folder)
endforeach

subdir('transport')
