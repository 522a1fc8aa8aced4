"""Writes files as the rows of a C table. Usage: bundle.py FILE... OUTPUT"""

import sys
from pathlib import Path

*sources, output = (Path(argument) for argument in sys.argv[1:])
with output.open("w", encoding="ascii") as table:
    for source in sources:
        characters = ",".join(str(byte) for byte in source.read_text("ascii").encode() + b"\0")
        table.write(f'{{"{source.name}", (const char[]){{{characters}}}}},\n')
