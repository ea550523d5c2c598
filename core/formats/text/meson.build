modules += {'text': {'sources': files('text.cpp'), 'dependencies': drawing}}
