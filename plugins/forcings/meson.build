forcings += [
  {'name': 'eigenfunction', 'sources': files('eigenfunction.c')},
  {'name': 'freestream', 'sources': files('freestream.c', 'plane_wave.c')},
  {
    'name': 'inlet_profile',
    'sources': files('inlet_profile.c', 'inlet_profile_fields.c'),
    'dependencies': hdf5,
  },
  {'name': 'random', 'sources': files('random.c')},
  {'name': 'wall_blowing', 'sources': files('wall_blowing.c')},
]
