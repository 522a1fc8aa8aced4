tabulated_reader = declare_dependency(
  link_with: static_library('tabulated_reader',
    'balance.c', 'build.c', 'column.c', 'edge.c', 'interpolant.c', 'mesh.c', 'orient.c', 'read_csv.c',
    'read_hdf5.c', 'read_tecplot.c', 'scale.c', 'smooth.c', 'wall.c',
    dependencies: [mowns, support, hdf5],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('.'),
  dependencies: hdf5,
)

baseflows += {
  'name': 'tabulated',
  'sources': files('report.c', 'tabulated.c', 'warnings.c'),
  'dependencies': tabulated_reader,
}
