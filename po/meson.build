# The text of each file as C++, since the utility writes PPDs too, and the server holds its page.
dialog_po_files = ''
page_po_files = ''
foreach language : ['de', 'es', 'fr', 'ja']
  entry = '{"@0@", R"po(@1@)po"},'
  dialog_po_files += entry.format(language, import('fs').read(language + '.po'))
  page_po_files += entry.format(language, import('fs').read('page' / language + '.po'))
endforeach
