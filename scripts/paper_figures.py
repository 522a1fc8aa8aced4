"""Prints the tables of docs/theory/paper.md from the studies that scripts/reproduce has run.

usage: paper_figures.py FOLDER NAME...

Each study is judged in the quantity that the paper plots. A run's deviation is its largest
difference from the reference, over the reference's peak: what the eye sees on a linear plot.
"""

import csv
import json
import math
import sys
from bisect import bisect_left
from pathlib import Path
from typing import Any, NamedTuple

CONVERGED = 0.05

Run = dict[str, Any]
Curve = list[tuple[float, float]]


class Comparison(NamedTuple):
    across: str  # the key that heads the table's columns
    quantities: list[str]  # columns of stations.csv


WAVE = ["alpha_re", "growth_rate", "u_max"]
COMPARISONS = {
    "mach": Comparison("baseflow.mach", WAVE),
    "obliqueness": Comparison("wave.b", WAVE),
    "intermediate": Comparison("grid.nx", WAVE),
    "amplitude": Comparison("grid.nx", ["u_max", "energy"]),
    "schemes": Comparison("grid.nx", ["energy"]),
    "crossflow_methods": Comparison("wave.omega", WAVE),
    "crossflow_closures": Comparison("grid.nx", ["u_max"]),
    "mode_s": Comparison("grid.nx", ["p_wall"]),
    "blowing": Comparison("grid.nx", ["p_wall"]),
    "freestream": Comparison("grid.nx", ["p_wall"]),
    "random_inlet": Comparison("grid.nx", ["p_wall"]),
}


def curve(folder: Path, quantity: str) -> Curve:
    """Against x, leaving out the stations with no N-factor: those up to a strip's end."""
    with (folder / "stations.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["n_factor"] and row[quantity]]
    return [(float(row["x_m"]), float(row[quantity])) for row in rows]


def between(points: Curve, x: float) -> float:
    index = min(max(bisect_left(points, (x,)), 1), len(points) - 1)
    (x0, y0), (x1, y1) = points[index - 1 : index + 1]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def deviation(folder: Path, run: Run, quantity: str) -> float:
    if run["status"] != "ok":
        return math.inf
    own = curve(folder / "runs" / f"{run['run']:04}", quantity)
    reference = curve(folder / run["reference"], quantity)
    coarse, fine = sorted((own, reference), key=len)
    gaps = [abs(y - between(fine, x)) for x, y in coarse if fine[0][0] <= x <= fine[-1][0]]
    return max(gaps) / max(abs(y) for _, y in reference)


def percent(share: float) -> str:
    return f"{100 * share:.{0 if share >= 0.0995 else 1 if share >= 0.00095 else 2}f}"


def cell(run: Run, shares: list[float]) -> str:
    if run["status"] != "ok":
        return "fails"
    return " / ".join(map(percent, shares)) + (" †" if run["warnings"] else "")


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |")


def converged(runs: list[Run], shares: list[list[float]]) -> list[str]:
    """The coarsest grid from which every finer one is within the bound too, and its solves."""
    found = ["not yet", ""]
    for run, own in reversed(list(zip(runs, shares))):
        if max(own) > CONVERGED:
            break
        found = [str(run["levels"]["grid.nx"]), str(run["solves"])]
    return found


def print_table(folder: Path, comparison: Comparison) -> None:
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    methods: dict[str, list[Run]] = {}
    for run in summary["runs"]:
        others = (str(v) for key, v in run["levels"].items() if key != comparison.across)
        methods.setdefault(", ".join(others), []).append(run)
    ladder = comparison.across == "grid.nx"
    values = [str(run["levels"][comparison.across]) for run in next(iter(methods.values()))]
    headings = [f"`{comparison.across}`", *values, *(["Converged at", "Solves"] if ladder else [])]

    print(f"`{folder.name}`: deviation in " + " / ".join(comparison.quantities) + ", %\n")
    print_row(headings)
    print("|---" * len(headings) + "|")
    for name, runs in methods.items():
        shares = [[deviation(folder, run, q) for q in comparison.quantities] for run in runs]
        cells = [cell(run, own) for run, own in zip(runs, shares)]
        print_row([name, *cells, *(converged(runs, shares) if ladder else [])])
    print()


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for name, comparison in COMPARISONS.items():
        if name in sys.argv[2:]:
            print_table(Path(sys.argv[1]) / name, comparison)
    print(f"† The run warns of its own error. Converged means within {CONVERGED:.0%}.")


if __name__ == "__main__":
    main()
