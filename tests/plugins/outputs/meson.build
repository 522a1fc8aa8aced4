# Debian packages: chromium, python3-h5py, python3-numpy.
wave_plugin = shared_module('analysis_wave', 'analysis_wave.c',
  name_prefix: '',
  dependencies: mowns,
  gnu_symbol_visibility: 'hidden',
)
tables_plugin = shared_module('analysis_tables', 'analysis_tables.c',
  name_prefix: '',
  dependencies: mowns,
  gnu_symbol_visibility: 'hidden',
)

test('outputs_threads',
  executable('test_threads', 'test_threads.c',
    c_args: '-DWAVE_PLUGIN_FOLDER="@0@"'.format(meson.current_build_dir()),
    dependencies: [test_support, dependency('threads')],
  ),
  depends: [plugins, wave_plugin],
  suite: 'outputs',
  timeout: 120,
)

# The readers that judge the files are Python's.
foreach name : ['files', 'report']
  test('outputs_' + name, system_python,
    args: ['-B', files('test_' + name + '.py')],
    env: {'MOWNS': program.full_path(), 'MOWNS_PLUGIN_PATH': meson.current_build_dir()},
    depends: [program, plugins, wave_plugin, tables_plugin],
    suite: 'outputs',
    timeout: 300,
  )
endforeach
