#!/usr/bin/python3
"""An independent validator, given `mowns schema`, agrees with `mowns check`.

Usage: test_schema.py PROGRAM TOY_PLUGINS EXAMPLES
"""

import json
import subprocess
import sys
import unittest
from pathlib import Path

import jsonschema

PROGRAM, TOY_PLUGINS, EXAMPLES = sys.argv[1:4]

TOY: dict[str, object] = {
    "baseflow": "toy",
    "wave": {"F": 86},
    "domain": {"R_start": 400},
    "analysis": "script",
    "closure": "idle",
    "projection": "idle",
    "forcings": ["echo"],
    "outputs": ["lines"],
}


def echo(**parameters: object) -> dict[str, object]:
    return {"forcings": [dict(parameters, plugin="echo")]}


VALID: list[dict[str, object]] = [
    {"title": "A", "$schema": "case.schema.json", "forcings": "echo"},
    {"wave": {"omega": 0, "beta": -1}, "grid": {"ny": 21.0}},
    echo(real=1, integer=2, flag=False, text="", colour="red"),
    echo(file=PROGRAM, names={"red": "R", "blue": ""}),
    echo(colours="red", at=[1, 2], poles=3),
    echo(colours=["red", "blue"], at="wall", poles=[1, [2, 3]]),
]
INVALID: list[dict[str, object]] = [
    {"gird": {}},
    {"wave": {}},
    {"wave": {"F": 86, "omega": 1}},
    {"wave": {"F": 86, "b": 1, "beta": 1}},
    {"grid": {"ny": 10}},
    {"closure": "idel"},
    {"closure": {}},
    {"baseflow": "flat_plate"},
    echo(real=0),
    echo(integer=2.5),
    echo(colours=["red", "red"]),
    echo(at=[1]),
    echo(poles=[]),
    echo(file=""),
    echo(names="red"),
    echo(names={"pink": "P"}),
    echo(names={"red": 1}),
    echo(unknown=1),
]


def mowns(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [PROGRAM, "--plugin-path", TOY_PLUGINS, *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True)


class Schema(unittest.TestCase):
    def setUp(self) -> None:
        schema = json.loads(mowns("schema").stdout)
        jsonschema.Draft7Validator.check_schema(schema)
        self.validator = jsonschema.Draft7Validator(schema)

    def test_both_judge_alike(self) -> None:
        for change in VALID + INVALID:
            with self.subTest(change):
                case = TOY | change
                checked = mowns("check", "/dev/stdin", text=json.dumps(case))
                self.assertEqual(checked.returncode, 0 if change in VALID else 2)
                self.assertEqual(self.validator.is_valid(case), change in VALID)

    def test_examples_pass_with_their_defaults(self) -> None:
        examples = sorted(Path(EXAMPLES).glob("*.json"))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example.name):
                checked = mowns("check", str(example))
                self.assertEqual(checked.returncode, 0, checked.stderr)
                self.validator.validate(json.loads(checked.stdout))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
