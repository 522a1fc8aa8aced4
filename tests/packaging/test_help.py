#!/usr/bin/python3
"""The man page, the manual and bash's completion cover what the program offers.

Usage: test_help.py PROGRAM SOURCE MAN_PAGE
"""

import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM, SOURCE, MAN_PAGE = sys.argv[1:4]

COMPLETE = """source "$1"; shift
COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mowns; printf '%s\\n' "${COMPREPLY[@]}"
"""


def output(*command: str, folder: str = ".") -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    assert done.stderr == "", done.stderr
    return done.stdout


def offers(*words: str, folder: str = ".") -> set[str]:
    script = f"{SOURCE}/packaging/completion.sh"
    lines = output("bash", "-c", COMPLETE, "bash", script, PROGRAM, *words, folder=folder)
    return set(lines.splitlines()) - {""}


USAGE = output(PROGRAM, "--help")
COMMANDS = re.findall(r"^  mowns ((?:plugin )?[a-z]+)", USAGE, re.MULTILINE)
OPTIONS = set(re.findall(r"--[a-z-]+", USAGE))
KEYS = [
    f"{section}.{key}"
    for section, schema in json.loads(output(PROGRAM, "schema"))["properties"].items()
    for key in schema.get("properties", [])
]


class Help(unittest.TestCase):
    def test_the_pages_name_every_command_and_option(self) -> None:
        self.assertGreaterEqual(len(COMMANDS), 8)
        man = output("groff", "-man", "-Tascii", "-P-cbou", "-rHY=0", "-ww", MAN_PAGE)
        for page in (man, Path(SOURCE, "docs/reference/commands.md").read_text(encoding="utf-8")):
            for name in [*COMMANDS, *OPTIONS]:
                self.assertIn(name, page)

    def test_the_manual_names_every_key(self) -> None:
        page = Path(SOURCE, "docs/reference/case-file.md").read_text(encoding="utf-8")
        self.assertIn("grid.nx", KEYS)
        for key in KEYS:
            self.assertTrue(f"`{key}`" in page or f"`{key.split('.')[1]}`" in page, key)

    def test_commands_options_and_keys_complete(self) -> None:
        second = {f"plugin {word}" for word in offers("plugin", "")}
        self.assertEqual(offers("") - {"plugin"} | second, set(COMMANDS))
        self.assertEqual(offers("run", "--"), OPTIONS)
        self.assertLessEqual({f"{key}=" for key in KEYS}, offers("run", "a.json", "--set", ""))
        self.assertEqual(offers("--set", "grid.nx", "=", "3", "--quiet", "ch"), {"check"})

    def test_plugins_complete(self) -> None:
        self.assertEqual(offers("plugin", "show", "closure/ra"), {"closure/rayleigh"})
        self.assertEqual(offers("plugin", "new", "b"), {"baseflow/"})
        self.assertEqual(offers("run", "--set", "outputs.2", "=", "h"), {"hdf5"})
        self.assertIn("fixed", offers("run", "--set", "closure", "="))

    def test_files_complete(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for name in ("a case.json", "$(touch ran).json", "notes.txt"):
                Path(folder, name).touch()
            Path(folder, "more").mkdir()
            cases = {"a case.json", "$(touch ran).json", "more"}
            self.assertEqual(offers("study", "", folder=folder), cases)
            self.assertEqual(offers("run", "--out", "=", "m", folder=folder), {"more"})
            self.assertFalse(Path(folder, "ran").exists())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
