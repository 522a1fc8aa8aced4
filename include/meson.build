public_headers = declare_dependency(include_directories: '.', dependencies: maths)
install_subdir('mowns', install_dir: get_option('includedir'))
