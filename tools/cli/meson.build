cli_sources = files('arguments.c', 'heap.c', 'main.c', 'progress.c', 'run.c')
cli_dependencies = [mowns, support, jansson, tools_headers]
subdir('study')
