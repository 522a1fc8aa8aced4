"""Passes a solution through the CGNS project's converters, to CGNS, Plot3D, Tecplot and VTK."""

from pathlib import Path
from typing import Any

import numpy as np

from .plate import AIR, run

PLOT3D_FLAGS: dict[str, list[str]] = {
    "stream": [],
    "stream_double": ["-d", "-n"],
    "records": ["-u", "-s"],
    "records_planes": ["-u", "-d", "-p"],
    "text": ["-f", "-d"],
}


def write_plot3d(restart: Path, folder: Path, x: Any, y: Any) -> None:
    """SU2's solution on two planes, over the stream's density and speed of sound."""
    rows = np.loadtxt(restart, delimiter=",", skiprows=1)[:, 1:7].reshape(len(x), len(y), 6).T
    sound = AIR.speed / AIR.mach
    zero = 0 * rows[0]
    grid = [[rows[0]] * 2, [rows[1]] * 2, [zero, zero + 1]]
    flow = [rows[2], rows[3] / sound, rows[4] / sound, zero, rows[5] / sound**2]
    size = f"1\n{len(x)} {len(y)} 2"
    np.savetxt(folder / "start.xyz", np.ravel(grid), header=size, comments="")
    head = f"{size}\n{AIR.mach} 0 {AIR.unit_reynolds} 0"
    values = np.ravel([[plane / AIR.density] * 2 for plane in flow])
    np.savetxt(folder / "start.q", values, header=head, comments="")


def write_all(su2: Path, folder: Path, x: Any, y: Any) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.cgns"):
        stale.unlink()
    run(folder, "cgnsconvert", "-a", str(su2 / "flow.cgns"), "su2_adf.cgns")
    write_plot3d(su2 / "restart.csv", folder, x, y)
    run(folder, "plot3d_to_cgns", "-f", "-d", "start.xyz", "start.q", "nodes.cgns")
    run(folder, "plot3d_to_cgns", "-f", "-d", "-c", "start.xyz", "start.q", "primitive.cgns")
    run(folder, "cgnsconvert", "-f", "-a", "nodes.cgns", "nodes_adf.cgns")
    run(folder, "cgnsconvert", "-f", "-h", "nodes.cgns", "nodes_hdf5.cgns")
    run(folder, "convert_location", "-c", "nodes.cgns", "centres.cgns")
    run(folder, "convert_location", "-c", "-i", "-j", "-J", "nodes.cgns", "centres_rind.cgns")
    for name, flags in PLOT3D_FLAGS.items():
        run(folder, "cgns_to_plot3d", *flags, "nodes.cgns", f"{name}.xyz", f"{name}.q")
    run(folder, "cgns_to_tecplot", "-a", "nodes.cgns", "nodes.dat")
    run(folder, "cgns_to_tecplot", "nodes.cgns", "nodes.plt")
    run(folder, "cgns_to_vtk", "nodes.cgns")
