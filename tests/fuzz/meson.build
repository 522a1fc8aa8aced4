# Each entry of fuzz_targets has a 'name' and 'sources', and may have 'dependencies' and 'seeds'.
# scripts/fuzz links them with libFuzzer. In any other build they replay their seeds, as tests.

fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')
foreach target : fuzz_targets
  name = 'fuzz_' + target['name']
  seeds = target.get('seeds', [])
  fuzzer = executable(name, target['sources'], fuzzing ? [] : 'replay.c',
    dependencies: [mowns, harness_headers, target.get('dependencies', [])],
    link_args: fuzzing ? '-fsanitize=fuzzer' : [],
  )
  if fuzzing
    configure_file(output: name + '.seeds', command: ['printf', '%s\\n', seeds], capture: true)
  elif seeds != []
    test(name, fuzzer, args: seeds, depends: [program, plugins], suite: 'fuzz')
  endif
endforeach
