subdir('plugins')
subdir('faulty')

foreach name : ['case', 'text', 'properties', 'paths', 'unit_checks', 'extensions', 'loader', 'run', 'results', 'program']
  test('host_' + name,
    executable('host_' + name, 'test_' + name + '.c', 'toy.c', name == 'properties' ? 'typist.c' : [],
      c_args: '-DHOST_TESTS="@0@"'.format(meson.current_build_dir()),
      dependencies: [test_support, libdl, threads],
    ),
    depends: [program, plugins, toy_plugins, faulty_plugins],
    suite: 'host',
  )
endforeach

test('generated_files', files('../../scripts/generate'),
  args: ['--check', program],
  depends: plugins,
)
test('schema', files('test_schema.py'),
  args: [program, meson.current_build_dir() / 'plugins', meson.project_source_root() / 'examples'],
  depends: [plugins, toy_plugins],
)

fuzz_targets += {
  'name': 'case',
  'sources': [files('fuzz_case.c'), fuzz_host],
  'seeds': files('seeds/settings.txt', 'seeds/typed.txt', '../../examples/ts_wave.json'),
}
