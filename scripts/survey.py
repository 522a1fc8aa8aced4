#!/usr/bin/python3
"""Runs seeded random cases, or given ones, with no grid, and judges each against BDF2 marches.

The marches have 1.5 times the run's nodes and twice its height. Their stations double until
Richardson's extrapolation of the last two has settled. The error is that of docs/reference/
accuracy.md, at every station that it covers. The survey passes if 98 % of the runs are within the
tolerance, at most 3 % warn or stop, none is three times the tolerance off without a warning, and
none takes over 20 000 Z.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from survey_cases import Json, random_case

Curves = NDArray[np.float64]  # u_max, p_wall and the layer's amplitude, by station
FLOOR, MOST_Z, HEAD = 0.03, 20_000, 9
MOST_POINTS = 4e6  # stations times nodes, beyond which a BDF2 march is not doubled again


@dataclass
class Run:
    summary: Json
    seconds: float  # of processor time, for the whole process
    x: NDArray[np.float64]
    curves: Curves
    n_factor: NDArray[np.float64]


@dataclass
class Verdict:
    error: float = math.inf
    with_sound: float = math.inf
    warned: bool = True
    seconds: float = 0.0
    text: str = ""


class Stopped(Exception):
    """A run ended with no result."""


def run(program: str, case: Json, folder: Path) -> Run:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text(json.dumps(case | {"outputs": ["csv"]}), encoding="utf-8")
    command = [
        program,
        "run",
        str(folder / "case.json"),
        "--out",
        str(folder),
        "--quiet",
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        said = process.stderr.read() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
    if status != 0:
        raise Stopped(said.strip())
    table: Any = np.genfromtxt(folder / "stations.csv", delimiter=",", names=True)
    return Run(
        json.loads((folder / "summary.json").read_text(encoding="utf-8")),
        usage.ru_utime + usage.ru_stime,
        table["x"],
        np.array([table["u_max"], table["p_wall"], np.sqrt(table["layer_energy"])]),
        table["n_factor"],
    )


def is_modal(ours: Run) -> bool:
    return all(f["plugin"] == "eigenfunction" for f in ours.summary["case"]["forcings"])


def covered(ours: Run) -> NDArray[np.bool_]:
    """The stations but those just behind a strip's ends or an inlet that is not a mode."""
    case, scales = ours.summary["case"], ours.summary["scales"]
    edges = []
    for forcing in case["forcings"]:
        if forcing["plugin"] == "wall_blowing":
            ends = [forcing["centre_m"] + side * forcing["length_m"] for side in (-0.5, 0.5)]
            edges += [end / scales["length_m"] for end in ends]
        elif forcing["plugin"] != "eigenfunction":
            edges.append(ours.x[0])
    omega = case["wave"].get("F", 0) * 1e-6 * case["domain"].get("R_start", 0)
    wavelengths = 10 * math.pi / omega if omega else math.inf
    keep: NDArray[np.bool_] = ours.curves[0] > 0
    for edge in edges:
        keep &= ours.x >= edge + min(wavelengths, 0.1 * (ours.x[-1] - edge))
    return keep


def error_of(ours: Run, curves: Curves, truth: Curves, with_sound: bool = False) -> float:
    """Of three amplitudes and, behind them, the N-factor, whose peak counts for an inlet mode. What
    the run has put down to sound outside the layer counts only `with_sound`."""
    noted = {} if with_sound else ours.summary["diagnostics"]
    scale = np.maximum(truth[:3], FLOOR * np.maximum.accumulate(truth[:3], axis=1))
    keep = covered(ours)
    errors = np.abs(curves[:3] - truth[:3])[:, keep] / scale[:, keep]
    x_m = ours.x[keep] * ours.summary["scales"]["length_m"]
    after = x_m >= noted.get("u_max_in_sound_from_m", math.inf)
    errors[0, after & (x_m <= noted.get("u_max_in_sound_to_m", 0))] = 0
    error = float(np.max(errors))
    if is_modal(ours) and "n_factor_error_in_sound" not in noted:
        error = max(error, abs(np.nanmax(curves[3]) - np.nanmax(truth[3])))
    return error


def marched(program: str, ours: Run, split: int, folder: Path) -> Curves:
    """BDF2 with so many steps to each of the run's stations. A mode that begins late has the run's
    amplitude where the run begins it."""
    case = ours.summary["case"]
    own = case["grid"]
    grid = {"nx": split * (own["nx"] - 1) + 1, "ny": 3 * own["ny"] // 2}
    grid |= {"y_max": 2 * own["y_max"], "y_half": own["y_half"]}
    if any(forcing.get("angle_deg") for forcing in case["forcings"]):  # it must resolve the top
        grid |= {
            "ny": 2 * own["ny"],
            "y_max": 1.3 * own["y_max"],
            "y_half": 1.3 * own["y_half"],
        }
    analysis = {"plugin": "march", "scheme": "bdf2", "grid_check": False}
    fine = run(program, case | {"grid": grid, "analysis": analysis}, folder)
    curves = np.vstack([fine.curves, fine.n_factor])[:, ::split]
    first = int(np.argmax(ours.curves[0] > 0))
    if first > 0 and case["forcings"][0]["plugin"] == "eigenfunction":
        curves[:3] *= ours.curves[0, first] / curves[0, first]
    return curves


def first_stations(program: str, ours: Run, folder: Path) -> Curves:
    """The pressure adjusts abruptly behind an inlet mode. BDF2 needs far shorter steps for that than
    for the rest of the march, so the first stations get a march of their own."""
    case = ours.summary["case"]
    start = {key: value for key, value in case["domain"].items() if "start" in key}
    end = {"x_end_m": float(ours.x[HEAD - 1]) * ours.summary["scales"]["length_m"]}
    mode = {"plugin": "eigenfunction", "guess": ours.summary["inlet_alpha"]}
    short = case | {
        "domain": start | end,
        "forcings": [mode],
        "grid": case["grid"] | {"nx": HEAD},
    }
    return marched(program, replace(ours, summary=ours.summary | {"case": short}), 32, folder)[:3]


def converged(program: str, ours: Run, tolerance: float, folder: Path) -> tuple[Curves, float]:
    """The extrapolated march, and how far it may be off. Two marches that both damp a weak wave
    agree and are wrong, so a large difference from the run is checked with shorter steps still."""
    split, last = 2, marched(program, ours, 1, folder)
    estimate, nodes = None, ours.summary["case"]["grid"]["ny"]
    while True:
        curves = marched(program, ours, split, folder)
        truth = curves + (curves - last) / 3
        off = error_of(ours, curves, truth) / 2
        if estimate is not None:  # what is left is of third order, and a seventh of this change
            off = min(off, error_of(ours, estimate, truth) / 4)
        apart = error_of(ours, np.vstack([ours.curves, ours.n_factor]), truth)
        settled = off < 0.2 * tolerance and (apart < 0.7 * tolerance or split >= 16)
        if settled or split * len(ours.x) * 1.5 * nodes > MOST_POINTS:
            if is_modal(ours) and ours.curves[0, 0] > 0:
                truth[:3, :HEAD] = first_stations(program, ours, folder / "inlet")
            return truth, off
        split, last, estimate = 2 * split, curves, truth


def judge(options: argparse.Namespace, name: str, folder: Path) -> Verdict:
    folder = folder / Path(name).stem
    folder.mkdir(parents=True, exist_ok=True)
    if name.isdigit():
        kind, case = random_case(int(name), folder)
    else:
        kind, case = "", json.loads(Path(name).read_text(encoding="utf-8"))
    try:
        grid = {"tolerance": options.tolerance}
        ours = run(options.mowns, case | {"grid": grid}, folder / "default")
    except Stopped as stop:
        return Verdict(text=f"{kind} stopped: {stop}")
    summary, warnings = ours.summary, ours.summary["warnings"]
    verdict = Verdict(warned=bool(warnings), seconds=ours.seconds)
    try:
        truth, off = converged(options.mowns, ours, options.tolerance, folder / "bdf2")
        curves = np.vstack([ours.curves, ours.n_factor])
        verdict.error = error_of(ours, curves, truth)
        verdict.with_sound = error_of(ours, curves, truth, with_sound=True)
        result = f"error {verdict.error:.4f} (+- {off:.4f})"
        if verdict.with_sound > verdict.error:
            result += f", {verdict.with_sound:.4f} with the sound"
    except Stopped as stop:
        result = f"no verdict, for BDF2 stopped: {stop}"
    verdict.text = (
        f"{kind:14} {result}, estimate {summary['error_estimate']:.4f}, "
        f"{summary['diagnostics']['steps']:.0f} steps, ny {summary['case']['grid']['ny']}, "
        f"{summary['diagnostics']['marches']:.0f} marches, {ours.seconds:.2f} s"
    ) + "".join(f"\n        warned: {warning}" for warning in warnings)
    return verdict


def tally(tolerance: float, verdicts: list[Verdict], unit: float | None) -> bool:
    within = sum(v.error <= tolerance for v in verdicts)
    warned = sum(v.warned for v in verdicts)
    wrong = sum(not v.warned and v.error > 3 * tolerance for v in verdicts)
    print(
        f"Tolerance {tolerance}, {len(verdicts)} cases: {within} within it, {warned} warned or "
        f"stopped, {wrong} three times as far off without a warning\n"
        f"With the sound outside the layer that runs noted, "
        f"{sum(v.with_sound <= tolerance for v in verdicts)} are within it"
    )
    times = sorted(v.seconds / (unit or math.inf) for v in verdicts)
    if unit:
        print(f"Median {times[len(times) // 2]:.0f} Z, slowest {times[-1]:.0f} Z")
    enough = within >= 0.98 * len(verdicts) and warned <= 0.03 * len(verdicts)
    return enough and wrong == 0 and times[-1] <= MOST_Z


def main() -> int:
    build = Path(__file__).resolve().parent.parent / "build"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="cases that name no other file, or seeds")
    parser.add_argument("--count", type=int, default=300, help="number of cases (300)")
    parser.add_argument("--first", type=int, default=3001, help="seed of the first case (3001)")
    parser.add_argument("--tolerance", type=float, default=0.01, help="(0.01)")
    parser.add_argument("--jobs", type=int, default=2, help="cases at a time (2)")
    parser.add_argument("--out", type=Path, help="keep the runs in this folder")
    parser.add_argument("--mowns", default=str(build / "mowns"))
    parser.add_argument("--untimed", action="store_true", help="leave the times unjudged")
    options = parser.parse_args()

    def unit() -> float:
        command = [str(Path(options.mowns).parent / "bench" / "solves"), "unit"]
        return float(subprocess.run(command, capture_output=True, check=True).stdout)

    seeds = range(options.first, options.first + options.count)
    names = options.files or [str(seed) for seed in seeds]
    units: list[float] = []
    verdicts: list[Verdict] = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        folder = (options.out or Path(scratch)).resolve()
        for name, verdict in zip(names, pool.map(lambda n: judge(options, n, folder), names)):
            mark = "met" if verdict.error <= options.tolerance else "MISSED"
            print(f"{Path(name).stem:>5} {mark:6} {verdict.text}", flush=True)
            if not options.untimed and len(verdicts) % 20 == 0:
                units.append(unit())
            verdicts.append(verdict)
    median_unit = float(np.median(units)) if units else None
    return 0 if tally(options.tolerance, verdicts, median_unit) else 1


if __name__ == "__main__":
    sys.exit(main())
