"""Seeded random cases for the surveys, and how one is run."""

import csv
import json
import math
import random
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def between(draw: random.Random, low: float, high: float) -> float:
    """Python promises that random() alone gives the same numbers in every version."""
    return float(f"{low + (high - low) * draw.random():.4g}")


def swept_case(draw: random.Random) -> Json:
    start = between(draw, 130, 400)
    travelling = draw.random() < 0.5
    return {
        "baseflow": {
            "plugin": "swept_cylinder",
            "attachment_reynolds": between(draw, 250, 570),
            "sweep_deg": between(draw, 30, 70),
            "curvature": draw.random() < 0.5,
        },
        "wave": {
            "F": between(draw, 20, 300) if travelling else 0,
            "beta": between(draw, 0.15, 0.6),
        },
        "domain": {"R_start": start, "R_end": round(start * between(draw, 2, 6))},
    }


def plate_case(draw: random.Random) -> Json:
    regime = draw.random()
    mach = between(draw, *((0.01, 0.9) if regime < 0.3 else (0.9, 2) if regime < 0.6 else (2, 8)))
    temperature = round(max(55.0, 300.0 / (1.0 + 0.2 * mach**2)))
    flow: Json = {
        "plugin": "flat_plate",
        "mach": mach,
        "temperature_k": temperature,
        "unit_reynolds": 5e6,
    }
    if draw.random() < 0.5:
        recovery = temperature * (1.0 + 0.17 * mach**2)
        flow["wall_temperature_k"] = round(recovery * between(draw, 0.3 if mach > 2 else 0.7, 1))

    # Low frequencies are the unstable ones, so they are drawn more often.
    steady = draw.random() < 0.07
    frequency = 0 if steady else round(10 + 290 * draw.random() ** 2, 1)
    oblique = steady or draw.random() < 0.5
    start = between(draw, 300, 700)
    return {
        "forcings": ["random" if steady else "eigenfunction"],  # steady streaks are not modes
        "baseflow": flow,
        "wave": {"F": frequency, "b": between(draw, 0.03, 0.3) if oblique else 0},
        "domain": {"R_start": start, "R_end": round(start * between(draw, 1.4, 2.2))},
        "equations": {"wall": "adiabatic" if draw.random() < 0.3 else "isothermal"},
    }


def random_case(seed: int) -> Json:
    draw = random.Random(seed)
    case = swept_case(draw) if draw.random() < 0.15 else plate_case(draw)
    return case | {"outputs": ["csv"]}


@dataclass
class Run:
    status: int
    summary: Json
    x: list[float]
    amplitude: list[float]  # ln sqrt(E)
    peak: list[float]  # ln u_max


def read(folder: Path) -> Run:
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    with (folder / "stations.csv").open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table))
    status = 0 if summary["status"] == "ok" else 3
    x, energy, peak = ([float(row[name]) for row in rows] for name in ("x", "energy", "u_max"))
    if 0.0 in energy:
        sys.exit(f"{folder.name}: ln A cannot be compared ahead of a forcing")
    return Run(status, summary, x, [0.5 * math.log(e) for e in energy], list(map(math.log, peak)))


def run(program: str, case: Json, folder: Path) -> Run:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text(json.dumps(case), encoding="utf-8")
    command = [program, "run", str(folder / "case.json"), "--out", str(folder), "--quiet"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3):
        return Run(done.returncode, {"message": done.stderr, "warnings": []}, [], [], [])
    return read(folder)


def with_defaults(program: str, case: Json, folder: Path) -> Json:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text(json.dumps(case), encoding="utf-8")
    command = [program, "check", str(folder / "case.json")]
    filled: Json = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return filled
