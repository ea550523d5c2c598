# Both libraries are missing on macOS, and wanted everywhere else.
use_poppler = get_option('poppler').enabled() or (get_option('poppler').auto() and not on_macos)
use_cupsfilters = get_option('cupsfilters').enabled() or (get_option('cupsfilters').auto() and not on_macos)

# Two libraries, so that the raster filter never loads poppler, which would cost it 12 ms and 7 MB.
printing_sources = files(
  '../core/printing/label_job.cpp',
  '../core/printing/options.cpp',
  '../core/printing/page_order.cpp',
  '../core/printing/roll_choice.cpp',
  '../core/formats/raster.cpp',
  '../core/formats/raster_header.cpp',
)
document_sources = files('../core/printing/document_job.cpp', '../core/formats/document.cpp', '../core/formats/limits.cpp')
printing_libraries = [core, cups]
document_libraries = []
cupsfilters_major = 0

if use_poppler
  document_sources += files('../core/formats/text/font.cpp', '../core/formats/pdf/pdf.cpp', '../core/formats/text/text.cpp')
  foreach name : ['poppler-glib', 'cairo', 'fontconfig', 'freetype2']
    document_libraries += dependency(name, include_type: 'system')
  endforeach
endif
if use_cupsfilters
  printing_sources += files('../core/imaging/cupsfilters.cpp', '../core/formats/images/image.cpp', '../core/formats/images/jpeg.cpp', '../core/formats/images/png.cpp')
  foreach name : ['libcupsfilters', 'libpng', 'libjpeg', 'libexif']
    printing_libraries += dependency(name, include_type: 'system')
  endforeach
  document_sources += files('../core/formats/images/tiff.cpp')
  document_libraries += dependency('libtiff-4', include_type: 'system')
  cupsfilters_major = dependency('libcupsfilters').version().split('.')[0].to_int()
else
  printing_sources += files('../core/imaging/cupsfilters_absent.cpp')
endif

reader_features = [
  '-DBRLABEL_POPPLER=@0@'.format(use_poppler.to_int()),
  '-DBRLABEL_CUPSFILTERS=@0@'.format(cupsfilters_major),
]
printing = declare_dependency(
  link_with: static_library('printing', printing_sources, dependencies: printing_libraries, cpp_args: reader_features),
  compile_args: reader_features,
  dependencies: [core, cups])
documents = declare_dependency(
  link_with: static_library('documents', document_sources, dependencies: [printing, document_libraries]),
  dependencies: printing)

cups_job = static_library('cups_job', 'cups_job.cpp', 'printer_query.cpp', dependencies: [printing, scheduler_log])

# The system's filter folder is not for third parties on macOS; there the PPDs name the filters by path.
filter_folder = on_macos ? '/Library/Printers/brlabel/filter' : cups_serverbin / 'filter'
filters = {'rastertobrlabel': printing, 'commandtobrlabel': printing}
if use_poppler or use_cupsfilters
  filters += {'documenttobrlabel': documents}
endif
foreach name, readers : filters
  executable(name, name + '.cpp', link_with: cups_job, dependencies: [readers, scheduler_log],
             install: true, install_dir: filter_folder)
endforeach
