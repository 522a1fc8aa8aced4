subdir('cli')
subdir('study')
subdir('kit')
