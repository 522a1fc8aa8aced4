"""The laminar plate that the solvers are run on: its mesh, and the similarity flow to start from."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests/plugins/baseflows/tabulated"))
from solutions import Fields, Stream

# The walls are at the recovery temperature, so the solvers' adiabatic walls match them.
AIR = Stream(0.2, 300, 4e6, 302.034)
SLOW_AIR = Stream(0.02, 300, 4e6, 300)


def stretched(first: float, growth: float, longest: float, end: float) -> Any:
    places = [0.0]
    while places[-1] < end:
        places.append(places[-1] + min(first * growth ** (len(places) - 1), longest))
    return np.array(places)


def grid_lines(coarse: bool) -> tuple[Any, Any]:
    """x and y. The plate begins at x = 0, behind a plane of symmetry."""
    if coarse:
        ahead, along = stretched(2e-3, 3, 1, 0.05), stretched(2e-3, 1.6, 0.04, 0.33)
        return np.r_[-ahead[:0:-1], along], stretched(2e-5, 1.12, 1, 0.006)
    ahead, along = stretched(1e-4, 1.3, 1, 0.3), stretched(1e-4, 1.1, 0.008, 0.6)
    inner = stretched(8e-6, 1.03, 1, 0.002)
    outer = stretched(1.1 * (inner[-1] - inner[-2]), 1.2, 1, 0.5)
    return np.r_[-ahead[:0:-1], along], np.r_[inner, inner[-1] + outer[1:]]


def first_guess(stream: Stream, x: Any, y: Any) -> Fields:
    """The similarity flow in SI, with the potential flow that its displacement drives."""
    flow = stream.layer(np.maximum(x, 1e-12), np.where(x >= 0, y, 1.0))
    outer = 0.8604 / np.sqrt(stream.unit_reynolds * (x + 1j * y + 1e-4j))
    flow["v"] = outer.real * np.where(x > 0, flow["v"] / flow["v"].max(axis=1, keepdims=True), 1)
    flow["p"] -= outer.imag * flow["u"]
    flow["u"] *= 1 + outer.imag
    flow["v"][(y == 0)] = 0
    return stream.in_si(flow)


def run(folder: Path, *command: str, env: dict[str, str] | None = None) -> None:
    """Runs a program at the lowest priority, with its output in a log beside its files."""
    with (folder / f"{Path(command[0]).name}.log").open("w", encoding="utf-8") as log:
        subprocess.run(
            ["nice", "-n", "19", *command], cwd=folder, stdout=log, stderr=log, env=env, check=True
        )
