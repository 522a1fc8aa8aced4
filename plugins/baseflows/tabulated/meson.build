tabulated_reader = declare_dependency(
  link_with: static_library('tabulated_reader',
    'balance.c', 'build.c', 'column.c', 'edge.c', 'mesh.c', 'orient.c', 'read_csv.c',
    'read_hdf5.c', 'read_tecplot.c', 'scale.c', 'smooth.c', 'surface.c', 'wall.c',
    dependencies: [mowns, hdf5],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('.'),
  dependencies: hdf5,
)

baseflows += {
  'name': 'tabulated',
  'sources': files('doubts.c', 'tabulated.c', 'tell.c'),
  'dependencies': tabulated_reader,
}
