test('cli_program',
  executable('test_program', 'test_program.c', dependencies: toy),
  depends: [program, plugins, toy_plugins],
  suite: 'cli',
)
