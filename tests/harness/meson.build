harness_headers = declare_dependency(include_directories: '.')
plugin_headers = declare_dependency(include_directories: '../../plugins')
fuzz_host = files('fuzz_host.c')

# The system's Python comes first, because that is the one for which its packages are installed.
system_python = find_program('/usr/bin/python3', 'python3')

# A test that uses this should also have `depends: [program, plugins]`.
test_support = declare_dependency(
  link_with: static_library('test_support', 'cases.c', 'system.c',
    c_args: [
      '-DTEST_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
      '-DTEST_PROGRAM="@0@"'.format(program.full_path()),
    ],
    dependencies: [mowns, cmocka, jansson],
  ),
  include_directories: '.',
  dependencies: [mowns, cmocka, jansson],
)
