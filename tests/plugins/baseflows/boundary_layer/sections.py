"""Potential flow round Karman-Trefftz sections, and runs of mowns on tables of it."""

import json
import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

# Where the taps of many wind-tunnel models lie, over the chord.
STATIONS = np.r_[0.0125, 0.025, 0.05, 0.075, np.arange(0.1, 0.96, 0.05)]


class Section:
    """The image of a circle through z = 1. Its points run from the upper trailing edge."""

    def __init__(
        self,
        alpha_deg: float,
        centre: complex = -0.08 + 0.04j,
        exponent: float = 1.92,
        count: int = 4001,
    ):
        alpha, beta = np.radians(alpha_deg), np.angle(1 - centre)
        angle = beta + np.linspace(0, 2 * np.pi, count + 2)[1:-1]
        z = centre + abs(1 - centre) * np.exp(1j * angle)
        power = ((z - 1) / (z + 1)) ** exponent
        image = exponent * (1 + power) / (1 - power)
        stretch = np.abs((image**2 - exponent**2) / (z**2 - 1))
        self.ue = 2 * (np.sin(angle - alpha) + np.sin(alpha - beta)) / stretch
        self.nose = np.argmin(image.real)
        image = (image - image[self.nose]) / (exponent - image[self.nose].real)
        self.x, self.y = image.real, image.imag
        self.s = np.r_[0, np.cumsum(np.abs(np.diff(image)))]
        self.curvature = -np.gradient(np.unwrap(np.angle(np.gradient(image))), self.s)
        front = slice(count // 4, -count // 4)
        self.stagnation = np.interp(0, -self.ue[front], self.s[front])

    def exact(self, side: str) -> Any:
        """s, Ue and the curvature along one side, from its stagnation point."""
        s = np.linspace(0, 0.95, 400) ** 2
        along = self.stagnation + (s if side == "lower" else -s)
        ue = np.abs(np.interp(along, self.s, self.ue)) * (s > 0)
        return np.c_[s, ue, np.interp(along, self.s, self.curvature)]

    def side(self, x: Any, side: str) -> Any:
        """x, y and Cp of taps on one side."""
        part = slice(self.nose, None, 1 if side == "lower" else -1)
        root = np.sqrt(np.abs(self.x[part]))
        y, ue = (np.interp(np.sqrt(x), root, of[part]) for of in (self.y, self.ue))
        return np.c_[x, y, 1 - ue**2]

    def taps(self, x: Any = np.r_[0, STATIONS]) -> Any:
        """Both sides, from the upper trailing edge. A tap at the nose is listed once."""
        return np.r_[self.side(x, "upper")[::-1], self.side(x[x > 0], "lower")]

    def nodes(self, every: int = 20) -> Any:
        """x, y and Cp at the nodes of a solver's wall."""
        return np.c_[self.x, self.y, 1 - self.ue**2][::every]


def text_of(header: str, rows: Any, separator: str = ",", form: str = "{:.5f}") -> str:
    def cell(value: Any) -> str:
        return value if isinstance(value, str) else "" if np.isnan(value) else form.format(value)

    return "".join(line + "\n" for line in [header] + [separator.join(map(cell, r)) for r in rows])


@dataclass
class Result:
    status: int
    messages: str
    n: float = np.nan
    diagnostics: dict[str, float] = field(default_factory=dict)
    warnings: str = ""


class Runner(unittest.TestCase):
    STREAM = {"mach": 0.05, "temperature_k": 288, "unit_reynolds": 3e6}

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.runs = 0
        self.wave = {"frequency_hz": 600.0}
        self.domain = {"x_start_m": 0.04, "x_end_m": 0.3}

    def attempt(self, text: str, **settings: Any) -> Result:
        """Local theory on a table, whose result has the largest N-factor."""
        self.runs += 1
        (self.folder / "table").write_text(text)
        case = {
            "baseflow": {"plugin": "boundary_layer", "file": "table"} | self.STREAM | settings,
            "wave": self.wave,
            "domain": self.domain,
            "analysis": "lst",
            "grid": {"nx": 15, "ny": 51, "y_max": 150, "y_half": 5},
            "outputs": ["csv"],
        }
        (self.folder / "case.json").write_text(json.dumps(case))
        out = self.folder / str(self.runs)
        command = [os.environ["MOWNS"], "run", str(self.folder / "case.json"), "--out", str(out)]
        done = subprocess.run(command + ["--quiet"], capture_output=True, text=True, check=False)
        if done.returncode:
            return Result(done.returncode, done.stderr)
        summary = json.loads((out / "summary.json").read_text())
        stations: Any = np.genfromtxt(out / "stations.csv", delimiter=",", names=True)
        n = float(np.nanmax(stations["n_factor"]))
        # The grid is coarse for speed, and the same for every table that is compared.
        warnings = [text for text in summary["warnings"] if "grid.n" not in text]
        return Result(0, done.stderr, n, summary["diagnostics"], "\n".join(warnings))

    def read(self, text: str, *warnings: str, **settings: Any) -> Result:
        """A run that finishes, with one warning for each of the given texts and no other."""
        result = self.attempt(text, **settings)
        self.assertEqual(result.status, 0, result.messages)
        for words in warnings:
            self.assertIn(words, result.warnings)
        self.assertEqual(len(result.warnings.splitlines()), len(warnings), result.warnings)
        return result

    def exact_n(self, section: Section, side: str = "upper", **settings: Any) -> float:
        rows = section.exact(side)
        n = self.read(text_of("s,ue/uinf,curvature", rows, form="{:.9f}"), **settings).n
        self.assertGreater(n, 2)
        return n

    def assert_n(
        self, expected: float, within: float, text: str, *warnings: str, **settings: Any
    ) -> None:
        with self.subTest(header=text[:60], **settings):
            self.assertAlmostEqual(self.read(text, *warnings, **settings).n, expected, delta=within)

    def assert_refused(self, words: str, text: str, **settings: Any) -> None:
        result = self.attempt(text, **settings)
        self.assertEqual(result.status, 2, result.messages)
        self.assertIn(words, result.messages)

    def write_section(self, section: Section) -> dict[str, str]:
        points = section.nodes(every=32)[:, :2]
        (self.folder / "section").write_text(text_of("NACA 2412", points, " ", "{:.6f}"))
        return {"coordinates": "section"}
