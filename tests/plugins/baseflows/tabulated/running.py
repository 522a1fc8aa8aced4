"""Runs mowns in a folder of each test's own."""

import json
import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np

from solutions import Fields, Stream, write_hdf5

PARTS = ["", "x", "y", "xx", "xy", "yy"]
COLUMNS = ["x", "y", "R", "curvature", "radius", "radius_x"] + [
    f"{field}_{part}".strip("_") for field in "uvwtp" for part in PARTS
]

# Prints the base flow, and computes nothing.
LOOK = {
    "wave": {"F": 86},
    "domain": {"R_start": 400, "R_end": 1000},
    "grid": {"nx": 7, "ny": 81, "y_max": 400, "y_half": 12},
    "analysis": "profiles",
    "projection": "none",
    "outputs": [],
}


@dataclass
class Run:
    status: int
    printed: str
    messages: str
    folder: Path

    @property
    def summary(self) -> Any:
        assert self.status == 0, self.messages
        return json.loads((self.folder / "summary.json").read_text())

    @property
    def flow(self) -> Fields:
        assert self.status == 0, self.messages
        return dict(zip(COLUMNS, np.loadtxt(self.printed.splitlines()).T))

    @property
    def stations(self) -> Any:
        assert self.status == 0, self.messages
        return np.genfromtxt(self.folder / "stations.csv", delimiter=",", names=True)


class Runner(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.file = self.folder / "flow"
        self.runs = 0

    def run_case(self, case: dict[str, Any]) -> Run:
        self.runs += 1
        (self.folder / "case.json").write_text(json.dumps(case))
        out = self.folder / str(self.runs)
        command = [os.environ["MOWNS"], "run", str(self.folder / "case.json"), "--out", str(out)]
        done = subprocess.run(command + ["--quiet"], capture_output=True, text=True, check=False)
        return Run(done.returncode, done.stdout, done.stderr, out)

    def read(self, case: dict[str, Any] | None = None, **settings: Any) -> Run:
        """Runs on the file as it stands."""
        baseflow = {"plugin": "tabulated", "file": "flow"} | settings
        return self.run_case(LOOK | (case or {}) | {"baseflow": baseflow})

    def load(
        self,
        fields: Fields,
        case: dict[str, Any] | None = None,
        write: Callable[[Path, Fields], None] = write_hdf5,
        **settings: Any,
    ) -> Run:
        write(self.file, fields)
        return self.read(case, **settings)

    def plate(self, stream: Stream, case: dict[str, Any] | None = None) -> Run:
        return self.run_case(LOOK | (case or {}) | {"baseflow": stream.plate})

    def assert_alike(self, flow: Fields, exact: Fields, limits: dict[str, float]) -> None:
        """Each error is over the largest value of its kind."""
        for names, limit in limits.items():
            for name in names.split():
                error = np.abs(flow[name] - exact[name]).max() / np.abs(exact[name]).max()
                self.assertLess(error, limit, name)

    def assert_refused(self, run: Run, text: str) -> None:
        self.assertEqual(run.status, 2, run.messages)
        self.assertIn(text, run.messages)

    def assert_warned(self, run: Run, text: str) -> None:
        self.assertIn(text, "\n".join(run.summary["warnings"]))
