numerics_sources += files('arnoldi.c', 'briggs.c', 'hessenberg.c', 'refine.c', 'workspace.c')
