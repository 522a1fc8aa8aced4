closures += [
  {'name': 'fixed', 'sources': files('fixed.c')},
  {'name': 'none', 'sources': files('none.c')},
  {'name': 'rayleigh', 'sources': files('rayleigh/rayleigh.c', 'rayleigh/tracking.c')},
]
