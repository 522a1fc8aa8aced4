numerics_sources += files('controller.c', 'interpolate.c', 'scheme.c', 'solve.c', 'stepper.c')
