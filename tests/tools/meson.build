subdir('study')
subdir('kit')
