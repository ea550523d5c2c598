core_sources += files('batch.cpp', 'csv.cpp', 'grid.cpp', 'table.cpp')

# For the names of months in a cell's own language, which the system may have no locale for.
icu = [dependency('icu-uc', required: wanted['zip'], include_type: 'system'),
       dependency('icu-i18n', required: wanted['zip'], include_type: 'system')]
modules += {'workbook': {
  'sources': archive_sources + files('calendar_names.cpp', 'date_format.cpp', 'format_code.cpp', 'number_format.cpp',
                                     'ods.cpp', 'workbook.cpp', 'xlsx.cpp'),
  'dependencies': archive_dependencies + icu,
}}
