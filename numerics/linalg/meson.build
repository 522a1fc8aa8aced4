linalg_sources = files(
  'batches.c', 'factors.c', 'kernel.c', 'kernel_lapack.c', 'kernel_umfpack.c', 'pencil.c',
  'solver.c', 'sum_check.c', 'vectors.c',
)
numerics_sources += linalg_sources

# The tuned kernel, once for each instruction set. kernel.c chooses among them at run time.
lanes_source = files('kernel_lanes.c')
lanes_builds = {'portable': ['-DLANES=2']}
if host_machine.cpu_family() == 'x86_64'
  lanes_builds += {
    'avx2': ['-DLANES=4', '-mavx2', '-mfma'],
    'avx512': ['-DLANES=8', '-mavx512f', '-mfma', '-mprefer-vector-width=512'],
  }
endif
sanitized = get_option('b_sanitize') != 'none' ? ['-DSANITIZED'] : []
foreach name, arguments : lanes_builds
  numerics_parts += static_library('kernel_' + name, lanes_source,
    c_args: arguments + sanitized + [
      '-DKERNEL_NAME="@0@"'.format(name), '-DKERNEL_SYMBOL=mowns_kernel_' + name,
      '-ffp-contract=fast',
    ],
    dependencies: public_headers,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
