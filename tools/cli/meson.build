cli_sources = files('arguments.c', 'heap.c', 'main.c', 'progress.c', 'run.c')
cli_dependencies = [mowns, jansson, tools_headers]
subdir('study')
