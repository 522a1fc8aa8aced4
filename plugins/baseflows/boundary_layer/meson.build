layer_needs = [similarity, support, lapack]
layer = declare_dependency(
  link_with: static_library('layer',
    'advance.c', 'begin.c', 'between.c', 'box.c', 'columns.c', 'edge.c', 'fit.c', 'geometry.c',
    'layer.c', 'places.c', 'profile.c', 'sides.c', 'station.c', 'surface.c',
    dependencies: layer_needs,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: layer_needs,
)
baseflows += {
  'name': 'boundary_layer', 'sources': files('boundary_layer.c', 'findings.c'), 'dependencies': layer,
}
