numerics_sources += files(
  'census.c', 'fitted_grid.c', 'follow.c', 'inverted.c', 'layer.c', 'lineage.c', 'mode.c',
  'polish.c', 'schur.c', 'search.c', 'mode_fit.c', 'suggest.c', 'ladder.c', 'track.c', 'verdict.c', 'waves.c',
)
