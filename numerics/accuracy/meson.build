numerics_sources += files('comparison.c', 'defect.c', 'gauge.c', 'mode_error.c', 'refinement.c')
