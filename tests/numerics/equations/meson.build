physics_rig = static_library('physics_rig', 'rig.c', 'nonlinear.c', dependencies: test_support)

foreach name : ['grid', 'gas', 'operators', 'revolution', 'boundaries']
  test('equations_' + name,
    executable('test_' + name, 'test_' + name + '.c',
      link_with: physics_rig,
      dependencies: test_support,
    ),
    suite: 'equations',
  )
endforeach
