foreach name : ['published', 'course', 'doubts']
  test('lst_' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: test_support),
    depends: plugins,
    suite: 'lst',
    timeout: 300,
  )
endforeach
