#!/usr/bin/env python3
"""Runs seeded random cases, or given ones, and compares each with a converged march of its own.

The converged march has 4001 stations, with 1.6 times the nodes and twice the height of the ample
default grid, and more of each where the run's own grid comes near that. Errors are differences in
ln sqrt(E). A run agrees if its error is at most 0.02, and meets its tolerance if the error is within
that. It is silently wrong if it ends with status 0 and no warning, but its error is above 0.1 or
above twice its own estimate.

The tolerance makes no promise where a wave has decayed to a thousandth of its largest amplitude so
far, nor while a random inlet settles (docs/reference/accuracy.md). Agreement and the tolerance are counted both
without those stations and with them. Silent errors count everywhere. Agreement in ln u_max is
counted too, but does not decide whether the survey passes.
"""

import argparse
import json
import math
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from survey_cases import Json, Run, random_case, read, run, with_defaults

AGREE, WRONG, FAINT = 0.02, 0.1, math.log(1000.0)
SHARE_AGREEING, SHARE_MEETING = 0.98, 0.95
SIZES = ("nx", "ny", "y_max", "y_half")


@dataclass
class Verdict:
    strong: float = math.inf  # the error where the tolerance holds
    anywhere: float = math.inf
    in_peak: float = math.inf  # as strong, but in ln u_max
    silently_wrong: bool = False
    warned: bool = True
    text: str = ""


class Trial(NamedTuple):
    name: str
    case: Json


def converged(program: str, trial: Trial, stations: int, own: Json, folder: Path) -> Run:
    """On a grid well beyond the run's own. One made for another tolerance may do."""
    case = with_defaults(program, trial.case | {"grid": {"nx": stations}}, folder / trial.name)
    grid = case["grid"]
    grid |= {
        "nx": max(stations, 2 * own["nx"]),
        "ny": max(8 * grid["ny"] // 5, 3 * own["ny"] // 2),
        "y_max": max(2 * grid["y_max"], 1.25 * own["y_max"]),
        "y_half": max(grid["y_half"], own["y_half"]),
    }
    for summary in sorted(folder.glob(f"{trial.name}-converged-*/summary.json")):
        earlier = json.loads(summary.read_text(encoding="utf-8"))
        if earlier["status"] == "ok" and all(earlier["case"]["grid"][k] >= grid[k] for k in SIZES):
            return read(summary.parent)
    name = "-".join(f"{grid[size]:g}" for size in SIZES)
    return run(program, case, folder / f"{trial.name}-converged-{name}")


def cubic(curve: Run, values: list[float], x: float) -> float:
    place = (x - curve.x[0]) / (curve.x[-1] - curve.x[0]) * (len(curve.x) - 1)
    first = min(max(int(place) - 1, 0), len(curve.x) - 4)
    nodes = range(first, first + 4)
    return sum(values[k] * math.prod((place - m) / (k - m) for m in nodes if m != k) for k in nodes)


def compare(ours: Run, fine: Run) -> Verdict:
    verdict = Verdict(strong=0.0, anywhere=0.0, in_peak=0.0, warned=bool(ours.summary["warnings"]))
    highest, settled = -math.inf, ours.x[0]
    if ours.summary["inlet_alpha"] is None:
        settled += min(0.3 * ours.x[0], 0.1 * (ours.x[-1] - ours.x[0]))
    for x, amplitude, peak in zip(ours.x, ours.amplitude, ours.peak, strict=True):
        truth = cubic(fine, fine.amplitude, x)
        highest = max(highest, truth)
        verdict.anywhere = max(verdict.anywhere, abs(amplitude - truth))
        if truth > highest - FAINT and x >= settled:
            verdict.strong = max(verdict.strong, abs(amplitude - truth))
            verdict.in_peak = max(verdict.in_peak, abs(peak - cubic(fine, fine.peak, x)))
    estimate = ours.summary["error_estimate"]
    verdict.silently_wrong = not verdict.warned and verdict.anywhere > min(WRONG, 2 * estimate)
    grid = ours.summary["case"]["grid"]
    verdict.text = (
        f"error {verdict.strong:.4f}, at any station {verdict.anywhere:.4f}, "
        f"in u_max {verdict.in_peak:.4f}, estimate {estimate:.4f}, "
        f"nx {grid['nx']}, ny {grid['ny']}, {ours.summary['seconds']:.2f} s"
    ) + "".join(f"\n        warned: {warning}" for warning in ours.summary["warnings"])
    return verdict


def judge(options: argparse.Namespace, trial: Trial, tolerance: float, folder: Path) -> Verdict:
    program, stations = options.mowns, options.stations
    case = trial.case | {"grid": {"tolerance": tolerance}}
    ours = run(program, case, folder / f"{trial.name}-{tolerance}")
    if ours.status != 0:
        return Verdict(text=f"stopped: {ours.summary['message']}")
    fine = converged(program, trial, stations, ours.summary["case"]["grid"], folder)
    if fine.status != 0:
        warned = bool(ours.summary["warnings"])
        text = f"the converged march stopped: {fine.summary['message']}"
        return Verdict(silently_wrong=not warned, warned=warned, text=text)
    return compare(ours, fine)


def tally(tolerance: float, verdicts: list[Verdict]) -> bool:
    def within(limit: float) -> tuple[int, int]:
        return sum(v.strong <= limit for v in verdicts), sum(v.anywhere <= limit for v in verdicts)

    agreeing, meeting = within(AGREE), within(tolerance)
    wrong = sum(verdict.silently_wrong for verdict in verdicts)
    print(
        f"Tolerance {tolerance}, {len(verdicts)} cases: {meeting[0]} meet it ({meeting[1]} at "
        f"every station), {agreeing[0]} agree ({agreeing[1]}), "
        f"{sum(v.in_peak <= AGREE for v in verdicts)} agree in u_max, {wrong} silently wrong, "
        f"{sum(verdict.warned for verdict in verdicts)} warned or stopped",
        flush=True,
    )
    agree = tolerance > AGREE / 2 or agreeing[0] >= SHARE_AGREEING * len(verdicts)
    return agree and meeting[0] >= SHARE_MEETING * len(verdicts) and wrong == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", help="cases that name no other file")
    parser.add_argument("--count", type=int, default=200, help="number of cases (200)")
    parser.add_argument("--first", type=int, default=1, help="seed of the first case (1)")
    parser.add_argument("--tolerance", type=float, nargs="+", default=[0.01], help="(0.01)")
    parser.add_argument("--stations", type=int, default=4001, help="of a converged march (4001)")
    parser.add_argument("--jobs", type=int, default=2, help="cases at a time (2)")
    parser.add_argument("--out", type=Path, help="keep the runs in this folder")
    parser.add_argument("--mowns", default=str(Path(__file__).parent.parent / "build" / "mowns"))
    options = parser.parse_args()

    seeds = range(options.first, options.first + options.count)
    trials = [
        Trial(file.stem, json.loads(file.read_text(encoding="utf-8")) | {"outputs": ["csv"]})
        for file in options.files
    ] or [Trial(str(seed), random_case(seed)) for seed in seeds]
    passed = True
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        folder = options.out or Path(scratch)
        for tolerance in options.tolerance:
            jobs = [pool.submit(judge, options, trial, tolerance, folder) for trial in trials]
            for trial, job in zip(trials, jobs):
                verdict = job.result()
                mark = "met" if verdict.strong <= tolerance else "MISSED"
                mark = "WRONG" if verdict.silently_wrong else mark
                print(f"{trial.name:>5} {mark:6} {verdict.text}")
                sys.stdout.flush()
            passed &= tally(tolerance, [job.result() for job in jobs])
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
