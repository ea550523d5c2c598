core_sources += files('barcode_kinds.cpp')

drawing_libraries = [
  dependency('pangocairo', version: '>=1.50', required: wanted['pango'], include_type: 'system'),
  dependency('fontconfig', required: wanted['pango'], include_type: 'system'),
  # Debian 12's zint has no pkg-config file.
  cpp.find_library('zint', has_headers: 'zint.h', required: wanted['pango']),
]

# Compiled once; each of the modules "text_labels", "lbx" and "text" links the parts that it uses.
drawing = drawing_libraries
if drawing_libraries[0].found() and drawing_libraries[1].found() and drawing_libraries[2].found()
  drawing += declare_dependency(link_with: static_library('drawing',
    'code_cells.cpp',
    'dates.cpp',
    'fonts.cpp',
    'illustration.cpp',
    'placeholders.cpp',
    'row_notes.cpp',
    'scene.cpp',
    'scene_document.cpp',
    'scene_page.cpp',
    'solid_symbols.cpp',
    'symbol.cpp',
    'symbol_marks.cpp',
    'text_fitting.cpp',
    'typesetter.cpp',
    include_directories: include_directories('../..'), dependencies: drawing_libraries,
    gnu_symbol_visibility: 'hidden'))
endif

modules += {'text_labels': {
  'sources': files('arrangement.cpp', 'label_content.cpp', 'label_design.cpp', 'label_shapes.cpp',
                   'run_design.cpp', 'text_labels.cpp'),
  'dependencies': drawing,
}}
