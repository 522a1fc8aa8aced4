numerics_sources += files('arnoldi.c', 'briggs.c', 'hessenberg.c', 'refine.c', 'vectors.c', 'workspace.c')
