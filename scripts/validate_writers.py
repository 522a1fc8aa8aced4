#!/usr/bin/python3
"""Checks that what real programs write gives the similarity flow's N-factor within 0.1.

It runs SU2 and OpenFOAM on a laminar plate, saves their solutions in every format that they and
VTK's and CGNS's tools offer, and gives each file to mowns. It takes a few minutes on one core.

It needs the Debian packages openfoam, cgns-convert, python3-vtk9 and python3-h5py, and SU2, such as
conda-forge's.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from writers import cgns_tools, openfoam, plate, su2, vtk_tools

TOLERANCE = 0.1
CASE = {
    "wave": {"F": 56.5},
    "domain": {"x_start_m": 0.04, "x_end_m": 0.28},
    "analysis": "lst",
    "grid": {"nx": 25, "ny": 81, "y_max": 100, "y_half": 5},
    "outputs": ["csv"],
}

# Formats that are not read, and the words that the refusal must have.
REFUSALS = {"restart.dat": "SU2's binary restart", "nodes.plt": "binary Tecplot"}


def write_files(folder: Path, su2_program: str, coarse: bool) -> None:
    lines = plate.grid_lines(coarse)
    su2.write_all(su2_program, folder / "su2", coarse)
    openfoam.write_all(folder / "openfoam", coarse)
    vtk_tools.write_all(folder / "su2/si/flow.vtu", folder / "vtk", *lines)
    vtk_tools.write_slice(next(folder.glob("openfoam/xml/*/internal.vtu")), folder / "openfoam")
    cgns_tools.write_all(folder / "su2/si", folder / "cgns", *lines)


def files_in(folder: Path) -> Iterator[tuple[Path, dict[str, Any]]]:
    """Each file, and what its user would have to add to the case."""
    slow = {key: plate.SLOW_AIR.conditions[key] for key in ("temperature_k", "unit_reynolds")}
    scaled = plate.AIR.conditions
    kinds: list[tuple[str, dict[str, Any]]] = [
        ("su2/[st]*/flow.* su2/[st]*/restart.* cgns/su2*", {}),
        ("su2/free*/flow.* su2/free*/restart.csv", scaled),
        ("su2/inc*/flow.* su2/inc*/restart.csv", plate.SLOW_AIR.conditions),
        ("openfoam/*/*.vt[mk] openfoam/xml/*/internal.vtu openfoam/*.vtp", slow),
        ("vtk/*.vt* vtk/parts/*.pvtu", {}),
        ("cgns/[cnp]*.cgns cgns/*.q cgns/*.dat cgns/*.plt cgns/*.vtk", scaled),
    ]
    for patterns, settings in kinds:
        for path in sorted(path for pattern in patterns.split() for path in folder.glob(pattern)):
            grid = {"grid_file": str(path.with_suffix(".xyz"))} if path.suffix == ".q" else {}
            yield path, settings | grid


def peak_n(mowns: str, baseflow: dict[str, Any]) -> tuple[float | None, list[str]]:
    """The largest N-factor and the warnings; or no N-factor, and the refusal."""
    with tempfile.TemporaryDirectory() as scratch:
        case, out = Path(scratch, "case.json"), Path(scratch, "out")
        case.write_text(json.dumps(CASE | {"baseflow": baseflow}), encoding="utf-8")
        command = [mowns, "run", str(case), "--out", str(out), "--quiet"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            return None, done.stderr.splitlines()[-1:]
        with (out / "stations.csv").open(encoding="utf-8") as table:
            peak = max(float(row["n_factor"]) for row in csv.DictReader(table))
        return peak, json.loads((out / "summary.json").read_text("utf-8"))["warnings"]


def check(mowns: str, folder: Path) -> bool:
    air, slow_air = (peak_n(mowns, stream.plate)[0] for stream in (plate.AIR, plate.SLOW_AIR))
    assert air is not None and slow_air is not None
    print(f"The similarity flow's N is {air:.3f} at Mach 0.2, and {slow_air:.3f} at Mach 0.02.\n")
    print("| File | Error in N | Passes | Messages |\n|---|---|---|---|")
    results = []
    for path, settings in files_in(folder):
        name = path.relative_to(folder)
        found, messages = peak_n(mowns, {"plugin": "tabulated", "file": str(path)} | settings)
        expected = slow_air if {"openfoam", "incompressible"} & {*name.parts} else air
        if found is None:
            results.append(path.name in REFUSALS and REFUSALS[path.name] in messages[0])
        else:
            results.append(abs(found - expected) < TOLERANCE)
        error = "refused" if found is None else f"{found - expected:+.3f}"
        print(f"| {name} | {error} | {'yes' if results[-1] else 'NO'} | {' '.join(messages)} |")
    print(f"\n{sum(results)} of {len(results)} files pass.")
    return bool(results) and all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mowns", help="the program, such as build/mowns")
    parser.add_argument("folder", type=Path, help="where the files are written")
    parser.add_argument("--su2", default="SU2_CFD", help="SU2's solver")
    parser.add_argument("--reuse", action="store_true", help="check the folder's files as they are")
    parser.add_argument(
        "--coarse", action="store_true", help="only write small files, as samples for the tests"
    )
    asked = parser.parse_args()
    if not asked.reuse:
        write_files(asked.folder.resolve(), asked.su2, asked.coarse)
    return 0 if asked.coarse or check(asked.mowns, asked.folder.resolve()) else 1


if __name__ == "__main__":
    sys.exit(main())
