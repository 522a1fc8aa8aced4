flow_plugins = []
foreach name : ['analysis_probe', 'baseflow_uniform']
  flow_plugins += shared_module(name, name + '.c', name_prefix: '', dependencies: mowns)
endforeach

probe_headers = declare_dependency(include_directories: '.')
flow_probe = static_library('flow_probe', 'balance.c', 'probe.c',
  c_args: '-DPROBE_FOLDER="@0@"'.format(meson.current_build_dir()),
  dependencies: test_support,
)

foreach name : ['baseflows', 'forcings', 'freestream', 'marched']
  test('flows_' + name,
    executable('test_' + name, 'test_' + name + '.c',
      link_whole: flow_probe,
      dependencies: test_support,
      export_dynamic: true,
    ),
    depends: [program, plugins, flow_plugins],
    suite: 'flows',
    timeout: 300,
  )
endforeach
