projections += {
  'name': 'owns_r',
  'sources': files('chooser.c', 'filter.c', 'formulas.c', 'greedy.c', 'outline.c', 'owns_r.c', 'sampler.c'),
}
