resolvent_plugin = shared_module('projection_resolvent', 'projection_resolvent.c',
  name_prefix: '',
  dependencies: mowns,
  gnu_symbol_visibility: 'hidden',
)

# These share the browser of the outputs' tests.
foreach name : ['eigenvalues', 'pictures']
  test('spectrum_' + name, system_python,
    args: ['-B', files('test_' + name + '.py')],
    env: {
      'MOWNS': program.full_path(),
      'MOWNS_PLUGIN_PATH': meson.current_build_dir(),
      'PYTHONPATH': meson.current_source_dir() / '../../outputs',
    },
    depends: [program, plugins, resolvent_plugin],
    suite: 'spectrum',
    timeout: 300,
  )
endforeach
