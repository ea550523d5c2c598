core_sources += files('batch.cpp', 'csv.cpp', 'grid.cpp', 'table.cpp')

modules += {'workbook': {
  'sources': archive_sources + files('date_format.cpp', 'format_code.cpp', 'number_format.cpp', 'ods.cpp',
                                     'workbook.cpp', 'xlsx.cpp'),
  'dependencies': archive_dependencies,
}}
