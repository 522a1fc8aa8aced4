"""Runs SU2 on the plate, and saves every format of its own."""

from pathlib import Path
from typing import Any

import numpy as np

from .plate import AIR, SLOW_AIR, first_guess, grid_lines, run

FORMATS = (
    "RESTART, RESTART_ASCII, PARAVIEW, PARAVIEW_LEGACY, PARAVIEW_MULTIBLOCK, TECPLOT_ASCII, CGNS"
)
SCALINGS = ["FREESTREAM_PRESS_EQ_ONE", "FREESTREAM_VEL_EQ_MACH", "FREESTREAM_VEL_EQ_ONE"]
SETTINGS = {
    "SOLVER": "NAVIER_STOKES",
    "MACH_NUMBER": AIR.mach,
    "FREESTREAM_TEMPERATURE": AIR.temperature_k,
    "REYNOLDS_NUMBER": AIR.unit_reynolds,
    "REYNOLDS_LENGTH": 1,
    "GAS_CONSTANT": 287.05,
    "MARKER_HEATFLUX": "(plate, 0)",
    "MARKER_SYM": "(ahead)",
    "MARKER_FAR": "(far)",
    "MARKER_PLOTTING": "(plate)",
    "NUM_METHOD_GRAD": "GREEN_GAUSS",
    "CONV_NUM_METHOD_FLOW": "ROE",
    "ENTROPY_FIX_COEFF": 0,
    "MUSCL_FLOW": "YES",
    "SLOPE_LIMITER_FLOW": "NONE",
    "TIME_DISCRE_FLOW": "EULER_IMPLICIT",
    "CFL_NUMBER": 100,
    "CFL_ADAPT": "YES",
    "CFL_ADAPT_PARAM": "(0.5, 1.3, 20, 1e5)",
    "LINEAR_SOLVER": "FGMRES",
    "LINEAR_SOLVER_PREC": "ILU",
    "LINEAR_SOLVER_ITER": 20,
    "LINEAR_SOLVER_ERROR": 0.02,
    "CONV_RESIDUAL_MINVAL": -10.5,
    "RESTART_SOL": "YES",
    "READ_BINARY_RESTART": "NO",
    "MESH_FILENAME": "mesh.su2",
    "SOLUTION_FILENAME": "start",
    "VOLUME_FILENAME": "flow",
    "RESTART_FILENAME": "restart",
    "OUTPUT_FILES": f"({FORMATS})",
    "OUTPUT_WRT_FREQ": 100000,
}


INCOMPRESSIBLE = {
    "SOLVER": "INC_NAVIER_STOKES",
    "INC_DENSITY_INIT": 1.2,
    "INC_VELOCITY_INIT": f"({SLOW_AIR.speed}, 0, 0)",
    "VISCOSITY_MODEL": "CONSTANT_VISCOSITY",
    "MU_CONSTANT": 1.2 * SLOW_AIR.speed / SLOW_AIR.unit_reynolds,
    "CONV_NUM_METHOD_FLOW": "FDS",
    "MARKER_OUTLET": "(outlet, 0)",
    "INC_OUTLET_TYPE": "PRESSURE_OUTLET",
    "RESTART_SOL": "NO",
    "ITER": 200,
}


def write_mesh(path: Path, x: Any, y: Any, triangles: bool) -> None:
    """With `triangles`, the cells above the first 20 rows are cut in two."""
    node = np.arange(x.size).reshape(x.shape)
    cells = []
    for i, j in np.ndindex(x.shape[0] - 1, x.shape[1] - 1):
        a, b, c, d = node[i, j], node[i + 1, j], node[i + 1, j + 1], node[i, j + 1]
        cut = triangles and j >= 20
        cells += [f"5 {a} {b} {c}", f"5 {a} {c} {d}"] if cut else [f"9 {a} {b} {c} {d}"]
    nose = int(np.flatnonzero(x[:, 0] == 0)[0])
    markers = {
        "plate": node[nose:, 0],
        "ahead": node[: nose + 1, 0],
        "far": np.r_[node[0, :-1], node[:, -1]],
        "outlet": node[-1],
    }
    lines = ["NDIME= 2", f"NELEM= {len(cells)}", *cells, f"NPOIN= {x.size}"]
    lines += [f"{a:.16e} {b:.16e}" for a, b in zip(x.flat, y.flat)] + [f"NMARK= {len(markers)}"]
    for name, nodes in markers.items():
        lines += [f"MARKER_TAG= {name}", f"MARKER_ELEMS= {len(nodes) - 1}"]
        lines += [f"3 {a} {b}" for a, b in zip(nodes, nodes[1:])]
    path.write_text("\n".join(lines) + "\n", encoding="ascii")


def solve(
    program: str, folder: Path, start: Any, coarse: bool, triangles: bool, **more: Any
) -> Any:
    """Starts from rows of conservative variables, or from the similarity flow. Returns such rows."""
    folder.mkdir(parents=True, exist_ok=True)
    x, y = np.meshgrid(*grid_lines(coarse), indexing="ij")
    write_mesh(folder / "mesh.su2", x, y, triangles)
    pressure = AIR.density * 287.05 * AIR.temperature_k
    if start is None:
        f = first_guess(AIR, x, y)
        energy = f["p"] / 0.4 + f["rho"] * (f["u"] ** 2 + f["v"] ** 2) / 2
        start = np.array([f["rho"], f["rho"] * f["u"], f["rho"] * f["v"], energy]).reshape(4, -1).T
    rows = np.c_[np.arange(x.size), x.ravel(), y.ravel(), start]
    header = '"PointID","x","y","Density","Momentum_x","Momentum_y","Energy"'
    np.savetxt(folder / "start.csv", rows, ["%d"] + 6 * ["%.16e"], ",", header=header, comments="")
    settings = SETTINGS | {"MARKER_OUTLET": f"(outlet, {pressure})", "ITER": 600} | more
    text = "".join(f"{key}= {value}\n" for key, value in settings.items())
    (folder / "plate.cfg").write_text(text, encoding="ascii")
    run(folder, program, "-t", "1", "plate.cfg")
    return np.loadtxt(folder / "restart.csv", delimiter=",", skiprows=1)[:, 3:7]


def write_all(program: str, folder: Path, coarse: bool) -> None:
    """A folder for each run: in SI, on a mesh with triangles, incompressible, and in each scaling."""
    solution = solve(program, folder / "si", None, coarse, False)
    solve(program, folder / "triangles", solution, coarse, True, ITER=300)
    solve(program, folder / "incompressible", solution, coarse, False, **INCOMPRESSIBLE)
    for scaling, speed in zip(SCALINGS, (AIR.mach * np.sqrt(1.4), AIR.mach, 1)):
        unit = AIR.speed / speed
        start = solution / (AIR.density * np.array([1, unit, unit, unit**2]))
        run_folder = folder / scaling.lower()
        solve(program, run_folder, start, coarse, False, ITER=20, REF_DIMENSIONALIZATION=scaling)
