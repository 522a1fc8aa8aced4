profiles_plugin = shared_module('analysis_profiles', 'analysis_profiles.c',
  name_prefix: '',
  dependencies: mowns,
  gnu_symbol_visibility: 'hidden',
)

foreach name : ['flows', 'faults', 'inlet_profile']
  test('tabulated_' + name, find_program('/usr/bin/python3', 'python3'),
    args: ['-B', files('test_' + name + '.py')],
    env: {'MOWNS': program.full_path(), 'MOWNS_PLUGIN_PATH': meson.current_build_dir()},
    depends: [program, plugins, profiles_plugin],
    suite: 'tabulated',
    timeout: 300,
  )
endforeach

fuzz_targets += {
  'name': 'tabulated',
  'sources': files('fuzz_tabulated.c'),
  'dependencies': tabulated_reader,
  'seeds': files('seeds/block.dat', 'seeds/points.csv', 'seeds/xfoil.txt'),
}
