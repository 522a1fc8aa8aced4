#!/usr/bin/env python3
"""Cuts plotly.js down to the kinds of plot that our pages draw, since every page carries a copy.

usage: slim_plotly.py PLOTLY.js OUTPUT.js [ESBUILD]

A bundle whose layout is not the expected one is kept whole. ESBUILD minifies the result.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

WANTED = {"./core", "./heatmap", "./contour"}  # the core has lines and markers

# Browserify writes each module as  ID:[function(...){ CODE },{"./name":ID,...}]  with IDs from 1.
OPENING = "[function(_dereq_,module,exports){"
BETWEEN = re.compile(r"^\},(\{.*\})\],(\d+):" + re.escape(OPENING), re.MULTILINE)
ENDING = re.compile(r"^\},(\{.*\})\](\},\{\},\[(\d+)\]\)\(\d+\)\s*\}\);\s*)\Z", re.MULTILINE)

Modules = dict[int, tuple[str, dict[str, int]]]


def split_modules(text: str, last_needs: str) -> Modules:
    """The code of each module in `text`, and the modules that it needs."""
    modules: Modules = {}
    start = 0
    for boundary in BETWEEN.finditer(text):
        if int(boundary[2]) == len(modules) + 2:  # any other lies in a bundle inside a module
            modules[len(modules) + 1] = (text[start : boundary.start()], json.loads(boundary[1]))
            start = boundary.end()
    modules[len(modules) + 1] = (text[start:], json.loads(last_needs))
    return modules


def reachable(modules: Modules, entry: int) -> list[int]:
    """The modules that `entry` needs, itself included."""
    found, waiting = set(), [entry]
    while waiting:
        module = waiting.pop()
        if module not in found:
            found.add(module)
            waiting += modules[module][1].values()
    return sorted(found)


def slim(bundle: str) -> str:
    """`bundle` with only the WANTED parts registered, and without what the others needed."""
    head, _, rest = bundle.partition("1:" + OPENING)
    ending = ENDING.search(rest)
    if not ending:
        return bundle
    modules = split_modules(rest[: ending.start()], ending[1])
    entry = int(ending[3])
    code, needs = modules[entry]
    for name in needs.keys() - WANTED:
        code = code.replace(f"_dereq_('{name}'),", "")
    modules[entry] = (code, {name: needs[name] for name in needs if f"'{name}'" in code})
    kept = (
        f"{i}:{OPENING}{modules[i][0]}}},{json.dumps(modules[i][1])}]"
        for i in reachable(modules, entry)
    )
    return head + ",".join(kept) + ending[2]


def main() -> None:
    """Writes the smaller library, with the notice that the original begins with."""
    bundle = Path(sys.argv[1]).read_text(encoding="utf-8")
    notice = bundle[: bundle.index("*/") + 2]
    script = slim(bundle)
    if len(sys.argv) > 3:
        command = [sys.argv[3], "--minify", "--legal-comments=eof", "--log-level=error"]
        minified = subprocess.check_output(command, input=script, encoding="utf-8")
        script = notice + "\n" + minified
    script = script.replace("</script", r"<\/script").replace("<!--", r"\x3c!--")
    Path(sys.argv[2]).write_text(script, encoding="utf-8")


if __name__ == "__main__":
    main()
