subdir('linalg')
subdir('equations')
subdir('modes')
