# The solver again, with its portable kernel as wide as the AVX-512 one. This tests the logic of
# eight lanes on any processor. Its symbols take the place of the library's.
eight_lanes = static_library('eight_lanes', linalg_sources, lanes_source,
  c_args: [
    '-DLANES=8', '-DKERNEL_NAME="portable"', '-DKERNEL_SYMBOL=mowns_kernel_portable', '-Wno-psabi',
    '-DMOWNS_PORTABLE_ONLY',
  ],
  override_options: ['optimization=1'],
  dependencies: [mowns, openmp, lapack, umfpack],
)

linalg_checks = static_library('linalg_checks', 'checks.c', dependencies: [sample_station, cmocka])
foreach name : ['kernels', 'failures']
  foreach suffix, replacement : {'': [], '_eight_lanes': [eight_lanes]}
    test('linalg_' + name + suffix,
      executable('test_' + name + suffix, 'test_' + name + '.c',
        link_whole: replacement,
        link_with: linalg_checks,
        dependencies: [sample_station, cmocka, openmp, lapack, umfpack],
      ),
      env: {'OPENBLAS_NUM_THREADS': '1', 'OMP_WAIT_POLICY': 'passive'},
      suite: 'linalg',
      timeout: 180,
    )
  endforeach
endforeach
