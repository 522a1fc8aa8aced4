foreach name : ['decimal', 'table']
  test('support_' + name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [test_support, support]),
    suite: 'support',
  )
endforeach
