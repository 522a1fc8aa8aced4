foreach name : ['published', 'course', 'warnings']
  test('lst_' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: test_support),
    depends: plugins,
    suite: 'lst',
    timeout: 300,
  )
endforeach
