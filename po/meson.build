# The text of each file as C++, since the utility writes PPDs too.
po_files = ''
foreach language : ['de', 'es', 'fr', 'ja']
  po_files += '{"@0@", R"po(@1@)po"},'.format(language, import('fs').read(language + '.po'))
endforeach
