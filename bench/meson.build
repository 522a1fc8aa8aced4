# The solver's tests use the same sample.
sample_station = declare_dependency(
  link_with: static_library('sample', 'sample.c', dependencies: mowns),
  include_directories: include_directories('.'),
  dependencies: mowns,
)

executable('solves', 'solves.c', 'peak.c', dependencies: [sample_station, lapack])
executable('copies', 'copies.c', 'peak.c', '../numerics/eigen/hessenberg.c',
  dependencies: [mowns, numerics_headers, support, lapack],
)
