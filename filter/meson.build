# Both libraries are missing on macOS, and wanted everywhere else.
use_poppler = get_option('poppler').enabled() or (get_option('poppler').auto() and not on_macos)
use_cupsfilters = get_option('cupsfilters').enabled() or (get_option('cupsfilters').auto() and not on_macos)

printing_sources = files(
  'document_job.cpp',
  'label_job.cpp',
  'options.cpp',
  'page_order.cpp',
  'roll_choice.cpp',
  'readers/document.cpp',
  'readers/limits.cpp',
  'readers/raster.cpp',
  'readers/raster_header.cpp',
)
printing_dependencies = [core, cups]
reader_libraries = []
cupsfilters_major = 0

if use_poppler
  reader_libraries += ['poppler-glib', 'cairo', 'fontconfig', 'freetype2']
  printing_sources += files('readers/font.cpp', 'readers/pdf.cpp', 'readers/text.cpp')
endif
if use_cupsfilters
  reader_libraries += ['libcupsfilters', 'libpng', 'libjpeg', 'libtiff-4', 'libexif']
  printing_sources += files('cupsfilters.cpp', 'readers/image.cpp', 'readers/jpeg.cpp', 'readers/png.cpp',
                            'readers/tiff.cpp')
  cupsfilters_major = dependency('libcupsfilters').version().split('.')[0].to_int()
else
  printing_sources += files('cupsfilters_absent.cpp')
endif
foreach library : reader_libraries
  printing_dependencies += dependency(library, include_type: 'system')
endforeach

reader_features = [
  '-DBRLABEL_POPPLER=@0@'.format(use_poppler.to_int()),
  '-DBRLABEL_CUPSFILTERS=@0@'.format(cupsfilters_major),
]
printing = declare_dependency(
  link_with: static_library('printing', printing_sources, dependencies: printing_dependencies,
                            cpp_args: reader_features),
  compile_args: reader_features,
  dependencies: [core, cups])

cups_job = static_library('cups_job', 'cups_job.cpp', 'printer_query.cpp', dependencies: [printing, scheduler_log])

# The system's filter folder is not for third parties on macOS; there the PPDs name the filters by path.
filter_folder = on_macos ? '/Library/Printers/brlabel/filter' : cups_serverbin / 'filter'
filters = ['rastertobrlabel', 'commandtobrlabel']
if use_poppler or use_cupsfilters
  filters += 'documenttobrlabel'
endif
foreach name : filters
  executable(name, name + '.cpp', link_with: cups_job, dependencies: [printing, scheduler_log],
             install: true, install_dir: filter_folder)
endforeach
