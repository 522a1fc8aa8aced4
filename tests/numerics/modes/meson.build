# The tests run inside a case, by way of an analysis plugin that calls back into them.
visit_plugin = shared_module('analysis_visit', 'visit_plugin.c',
  name_prefix: '',
  dependencies: mowns,
)
visit = static_library('visit', 'visit.c', 'station.c',
  c_args: '-DVISIT_FOLDER="@0@"'.format(meson.current_build_dir()),
  dependencies: test_support,
)

foreach name : ['values', 'choice', 'track', 'exact']
  test('modes_' + name,
    executable('test_' + name, 'test_' + name + '.c',
      link_with: visit,
      dependencies: test_support,
      export_dynamic: true,
    ),
    depends: [visit_plugin, plugins],
    suite: 'modes',
    timeout: 300,
  )
endforeach
