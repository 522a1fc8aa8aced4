# One closure, built once for each way in which a plugin can be wrong, or of another version.
faulty_plugins = []
foreach name : [
  'no_symbol', 'newer_abi', 'no_operation', 'bad_range', 'bad_default', 'clash', 'older', 'longer',
  'later_kind',
]
  faulty_plugins += shared_module(name, 'closure.c',
    name_prefix: '',
    c_args: '-DFAULT=' + name.to_upper(),
    dependencies: mowns,
    gnu_symbol_visibility: 'hidden',
  )
endforeach
