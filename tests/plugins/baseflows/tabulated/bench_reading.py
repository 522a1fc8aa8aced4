"""Measures how the time and memory of reading a flow grow with the file.

Usage: python3 tests/plugins/baseflows/tabulated/bench_reading.py build/mowns [FORMAT...]
"""

import json
import multiprocessing
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

FORMATS = [
    "HDF5",
    "CSV",
    "CSV in any order",
    "Tecplot",
    "Plot3D",
    "CGNS",
    "VTK",
    "VTU, compressed",
    "VTU, irregular triangles",
    "VTU, values at cells",
]
GRIDS = [(20, 100), (200, 500), (2000, 500)]
CASE = {
    "wave": {"F": 220},
    "domain": {"R_start": 400, "R_end": 1000},
}


def write(path: Path, name: str, ni: int, nj: int) -> None:
    # Imported in a child, because a program's peak memory starts from that of its parent.
    import h5py
    import numpy as np

    import meshes
    from solutions import FAST, bent, each, write_blocks, write_csv, write_hdf5

    def flow(s: Any, n: Any) -> Any:
        return bent(FAST.in_si(FAST.layer(s, n)), 0.02, -0.1)

    grid = FAST.grid(ni, nj, top=20)
    if name == "CSV in any order":
        order = np.random.default_rng(1).permutation(ni * nj)
        write_csv(path, each(lambda values: values.ravel()[order], flow(*grid)))
    elif name == "Plot3D":
        block = meshes.conservative(bent(FAST.layer(*grid), 0.02, -0.1), FAST.mach)
        meshes.write_plot3d(path, [block], [FAST.mach, 0, FAST.unit_reynolds, 0], "<f8")
    elif name == "CGNS":
        with h5py.File(path, "w") as file:
            meshes.cgns_zone(meshes.cgns_base(file), "Zone", flow(*grid))
    elif name == "VTK":
        meshes.write_legacy(path, meshes.mesh_of(flow, *grid))
    elif "irregular" in name:
        meshes.write_vtu(path, meshes.mesh_of(flow, *meshes.jittered(*grid), 0).shuffled(), "raw")
    elif "VTU" in name:
        mesh = meshes.mesh_of(flow, *grid, centred="cells" in name)
        meshes.write_vtu(path, mesh.extruded(1) if mesh.centred else mesh)
    else:
        {"HDF5": write_hdf5, "CSV": write_csv, "Tecplot": write_blocks}[name](
            path, flow(*grid), True
        )


def measure(mowns: str, folder: Path, name: str, grid: tuple[int, int]) -> tuple[float, ...]:
    """The file's megabytes, and the least processor seconds and megabytes of two checks."""
    child = multiprocessing.Process(target=write, args=(folder / "flow", name, *grid))
    child.start()
    child.join()
    baseflow = {"plugin": "tabulated", "file": "flow", "temperature_k": 65}
    baseflow |= {"grid_file": "grid"} if name == "Plot3D" else {}
    (folder / "case.json").write_text(json.dumps(CASE | {"baseflow": baseflow}), encoding="utf-8")
    silent = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    rounds = []
    for _ in range(2):
        command = [mowns, "check", str(folder / "case.json")]
        _, status, used = os.wait4(
            os.posix_spawn(mowns, command, os.environ, file_actions=silent), 0
        )
        if status != 0:
            sys.exit(f"mowns refused the {name} file of {grid}")
        rounds.append((used.ru_utime + used.ru_stime, used.ru_maxrss / 1e3))
    return ((folder / "flow").stat().st_size / 1e6, *min(rounds))


def main(mowns: str, names: list[str]) -> None:
    """The ratios are to a tenth of the points, less the program's own needs."""
    print("| Format | File, MB | Seconds | Memory, MB | Time ratio | Memory ratio |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            idle, small, large = (measure(mowns, Path(folder), name, grid) for grid in GRIDS)
            time, memory = ((large[k] - idle[k]) / (small[k] - idle[k]) for k in (1, 2))
            print(
                f"| {name} | {large[0]:.0f} | {large[1]:.1f} | {large[2]:.0f} "
                f"| {time:.1f} | {memory:.1f} |",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:] or FORMATS)
