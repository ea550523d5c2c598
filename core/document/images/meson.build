core_sources += files('image.cpp')

image_libraries = {}
foreach library : ['gdk-pixbuf-2.0', 'libexif', 'libjpeg', 'libpng', 'libtiff-4', 'libwebpdemux']
  image_libraries += {library: dependency(library, required: wanted['images'], include_type: 'system')}
endforeach
exif = image_libraries['libexif']
giflib = cpp.find_library('gif', has_headers: 'gif_lib.h', required: wanted['images'])
netpbm = cpp.find_library('netpbm', has_headers: 'netpbm/pam.h', required: wanted['images'])
webp = dependency('libwebp', required: wanted['images'], include_type: 'system')

modules += {
  'bmp': {'sources': files('bmp.cpp', 'bmp_header.cpp'), 'dependencies': [image_libraries['gdk-pixbuf-2.0']]},
  'gif': {'sources': files('gif.cpp'), 'dependencies': [giflib]},
  'jpeg': {'sources': files('exif.cpp', 'jpeg.cpp'), 'dependencies': [image_libraries['libjpeg'], exif]},
  'png': {'sources': files('exif.cpp', 'png.cpp'), 'dependencies': [image_libraries['libpng'], exif]},
  'pnm': {'sources': files('pnm.cpp'), 'dependencies': [netpbm]},
  'tiff': {'sources': files('tiff.cpp'), 'dependencies': [image_libraries['libtiff-4']]},
  'webp': {'sources': files('exif.cpp', 'webp.cpp'), 'dependencies': [image_libraries['libwebpdemux'], webp, exif]},
}
