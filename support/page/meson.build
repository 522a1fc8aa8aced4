fs = import('fs')
python = find_program('python3')

plotly_js = '/usr/share/python3-plotly/plotly.js'
if not fs.is_file(plotly_js)
  # Elsewhere, the Python package keeps it among its own files.
  plotly_js = run_command(python, '-c', 'import plotly; print(plotly.__path__[0])',
    check: false,
  ).stdout().strip() / 'package_data' / 'plotly.min.js'
endif
if not fs.is_file(plotly_js)
  error('Reports need plotly.js: install python3-plotly, or the Python package plotly.')
endif

esbuild = find_program('esbuild', required: false)
slim_plotly = custom_target(
  input: ['slim_plotly.py', plotly_js],
  output: 'plotly.js',
  command: [python, '@INPUT@', '@OUTPUT@', esbuild.found() ? esbuild : []],
)

embed = [python, files('embed.py'), '@OUTPUT@']
page_assets = custom_target(
  input: ['page.css', slim_plotly, 'figures.js', 'notice.txt'],
  output: 'page_assets.c',
  command: [embed,
    'page_style=@INPUT0@', 'page_plotly=@INPUT1@', 'page_figures=@INPUT2@', 'page_notice=@INPUT3@',
  ],
)

# For anything that writes a page: see page.h.
page = declare_dependency(
  link_with: static_library('page', 'page.c', page_assets,
    dependencies: support_headers,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: support,
)
