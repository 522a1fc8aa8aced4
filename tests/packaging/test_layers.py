"""scripts/check_layers.py, on small trees that each break one rule."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/check_layers.py"
LAYERS = ["support", "numerics", "core", "tools", "plugins"]


def check(layer: str, text: str, *flags: str) -> str:
    """What the script says when `text` is added to one layer's source."""
    with tempfile.TemporaryDirectory() as folder:
        source, build, commands = Path(folder), Path(folder, "build"), []
        for name in LAYERS:
            (source / name / "part").mkdir(parents=True)
            (build / name).mkdir(parents=True)
            (source / name / "own.h").write_text(f"void in_{name}(void);\n")
        for name in LAYERS:
            file, output = f"../{name}/part/a.c", f"{name}/a.o"
            (build / file).write_text(f"void in_{name}(void) {{}}\n" + text * (name == layer))
            command = ["cc", "-I../support", *flags * (name == layer), "-c", file, "-o", output]
            subprocess.run(command, cwd=build, check=True)
            commands.append({"file": file, "output": output, "command": " ".join(command)})
        (build / "compile_commands.json").write_text(json.dumps(commands))
        done = subprocess.run(
            [sys.executable, SCRIPT, source, build], capture_output=True, text=True, check=False
        )
        assert (done.returncode != 0) == bool(done.stderr)
        return done.stderr


class Layers(unittest.TestCase):
    def test_a_layer_may_use_those_below(self) -> None:
        text = '#include "../../numerics/own.h"\nvoid f(void) { in_numerics(); }'
        self.assertEqual(check("core", text), "")

    def test_a_relative_include_is_refused(self) -> None:
        for layer, name in [
            ("numerics", "../../core/own.h"),
            ("plugins", "../numerics/own.h"),
            ("tools", "../../plugins/own.h"),
        ]:
            said = check(layer, f'#include "{name}"')
            self.assertIn(f"{layer}/part/a.c includes {name}", said)

    def test_a_wider_include_path_is_refused(self) -> None:
        self.assertIn("is compiled with ../core", check("plugins", "", "-I../core"))

    def test_a_call_upwards_is_refused(self) -> None:
        said = check("support", "void in_core(void);\nvoid f(void) { in_core(); }")
        self.assertIn("support/a.o uses in_core, which lies in core/", said)


if __name__ == "__main__":
    unittest.main()
