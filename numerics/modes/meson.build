numerics_sources += files(
  'default_grid.c', 'fitted_grid.c', 'follow.c', 'inverted.c', 'layer.c', 'lineage.c', 'mode.c',
  'polish.c', 'schur.c', 'search.c', 'survey.c', 'track.c', 'verdict.c', 'waves.c',
)
