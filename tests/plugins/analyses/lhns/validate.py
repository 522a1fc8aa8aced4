"""Runs examples/blowing_elliptic.json, and compares it with an independent elliptic solve.

Usage: validate.py MOWNS [options of mowns run]...
"""

import csv
import json
import math
import os
import sys
import tempfile
from pathlib import Path

CASE = Path(__file__).resolve().parents[4] / "examples" / "blowing_elliptic.json"

# ln |p_wall| by R, from a separate code: central differences at dx = 2, ny = 131 and y_max = 220.
REFERENCE = {380: -4.170, 560: -3.944, 700: -3.589, 900: -3.239, 1050: -2.284, 1150: -4.282}
TOLERANCE = 0.04
MOST_GB = 12.0


def log_pressure(stations: list[dict[str, str]], reynolds: float) -> float:
    """By the cubic through the four nearest stations."""
    points = [(float(row["R"]), float(row["p_wall"])) for row in stations]
    nearest = sorted(points, key=lambda point: abs(point[0] - reynolds))[:4]
    return sum(
        math.log(p) * math.prod((reynolds - s) / (r - s) for s, _ in nearest if s != r)
        for r, p in nearest
    )


def main(mowns: str, options: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        command = [mowns, "run", str(CASE), "--out", folder, "--quiet", *options]
        _, status, usage = os.wait4(os.posix_spawnp(mowns, command, os.environ), 0)
        if status != 0:
            return False
        summary = json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
        with Path(folder, "stations.csv").open(encoding="utf-8", newline="") as table:
            stations = list(csv.DictReader(table))

    print("    R  ln p_wall  reference  difference")
    errors = []
    for reynolds, expected in REFERENCE.items():
        found = log_pressure(stations, reynolds)
        errors.append(abs(found - expected))
        print(f"{reynolds:5} {found:10.3f} {expected:10.3f} {found - expected:+11.3f}")
    facts = summary["diagnostics"]
    peak_gb = usage.ru_maxrss * 1024 / 1e9
    print(
        f"{facts['unknowns']:.0f} unknowns, {'direct' if facts['direct'] else 'iterative'}, "
        f"{facts['iterations']:.0f} iterations, {usage.ru_utime + usage.ru_stime:.0f} s of "
        f"processor time, {peak_gb:.2f} GB (estimated: {facts['memory_gb']:.2f})"
    )
    passed = all(error <= TOLERANCE for error in errors) and peak_gb < MOST_GB
    print(f"Within {TOLERANCE} and {MOST_GB:g} GB: {'yes' if passed else 'NO'}")
    return passed


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1], sys.argv[2:]) else 1)
