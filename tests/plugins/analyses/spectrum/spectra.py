"""Runs the analysis `spectrum`, and reads its tables."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from known_wave import Result, WaveTest

PLATE = {"plugin": "flat_plate", "mach": 0.02, "temperature_k": 298, "unit_reynolds": 1e6}
GRID = {"ny": 41, "y_max": 100, "y_half": 3}
CASE = {
    "baseflow": PLATE,
    "wave": {"F": 86},
    "domain": {"R_start": 600},
    "grid": GRID,
    "analysis": "spectrum",
}

PLUS, MINUS, C = np.array([0.15, 0.05 + 0.1j]), np.array([-0.1j, -0.05 - 0.3j]), 0.7
LISTED = {
    "plugin": "owns_r",
    "plus": [[z.real, z.imag] for z in PLUS],
    "minus": [[z.real, z.imag] for z in MINUS],
    "c": C,
}


def listed_ratio(alpha: Any) -> Any:
    """The gain of LISTED is 1 / (1 + this)."""
    return C * np.prod((alpha[..., None] - PLUS) / (alpha[..., None] - MINUS), axis=-1)


def read(folder: Path, name: str) -> dict[str, Any]:
    """The columns of a table, with each pair NAME_re and NAME_im joined as NAME too."""
    header, *rows = (line.split(",") for line in (folder / f"{name}.csv").read_text().splitlines())
    table: dict[str, Any] = {}
    for column, cells in zip(header, zip(*rows)):
        labelled = column in ("direction", "role")
        table[column] = np.array(cells if labelled else [float(cell or "nan") for cell in cells])
        if column.endswith("_im"):
            table[column[:-3]] = table[column[:-3] + "_re"] + 1j * table[column]
    return table


class SpectrumTest(WaveTest):
    """Tests that run CASE with some of its keys replaced."""

    def attempt_with(self, **keys: Any) -> Result:
        return self.attempt_text(json.dumps(CASE | keys))

    def run_with(self, **keys: Any) -> Path:
        result = self.attempt_with(**keys)
        self.assertEqual(result.status, 0, result.messages)
        return result.folder
