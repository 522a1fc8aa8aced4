# Plugins that compute nothing, so that the host is tested apart from the physics.
toy_plugins = []
foreach name : [
  'baseflow_toy', 'closure_idle', 'projection_idle', 'forcing_echo', 'analysis_script',
  'output_lines', 'forcing_volume', 'analysis_volume', 'closure_exacting',
]
  toy_plugins += shared_module(name, name + '.c', name_prefix: '', dependencies: mowns)
endforeach
