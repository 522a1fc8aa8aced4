# A reader that needs a library is a module of its own, which only a file of its format loads.
# Debian packages: libcgns-dev, libexpat1-dev, liblz4-dev, liblzma-dev, zlib1g-dev.
cgns = cc.find_library('cgns', has_headers: 'cgns_io.h')
has_plain_read = cc.has_header_symbol('cgns_io.h', 'cgio_read_all_data')

format_entries = {
  'hdf5': [files('hdf5.c'), hdf5],
  'cgns': [
    files('cgns.c', 'cgns_cells.c', 'cgns_tree.c'),
    [cgns, hdf5, declare_dependency(compile_args: has_plain_read ? '-DHAVE_CGIO_READ_ALL_DATA' : [])],
  ],
  'vtk_xml': [
    files('vtk_encoding.c', 'vtk_xml.c', 'xml.c'),
    [dependency('expat'), dependency('zlib'), dependency('liblz4'), dependency('liblzma')],
  ],
}

format_modules = []
foreach name, entry : format_entries
  format_modules += shared_module(name, entry[0],
    name_prefix: '',
    dependencies: [tabulated_dataset, entry[1]],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: get_option('libdir') / 'mowns' / 'formats',
    install_rpath: '$ORIGIN/../..',
  )
endforeach
