"""Runs OpenFOAM's simpleFoam on the plate, and saves it in every way that foamToVTK offers."""

import os
import shutil
from pathlib import Path
from typing import Any

import numpy as np

from .plate import SLOW_AIR, first_guess, grid_lines, run

EXPORTS: dict[str, list[str]] = {
    "xml": [],
    "xml_ascii": ["-ascii"],
    "xml_cells": ["-no-point-data"],
    "legacy": ["-legacy"],
    "legacy_ascii": ["-legacy", "-ascii"],
}
SCHEMES = """ddtSchemes {default steadyState;} gradSchemes {default Gauss linear;}
divSchemes {default Gauss linear; div(phi,U) bounded Gauss linearUpwind grad(U);}
laplacianSchemes {default Gauss linear corrected;} interpolationSchemes {default linear;}
snGradSchemes {default corrected;}"""
SOLUTION = """solvers {
p {solver PCG; preconditioner DIC; tolerance 1e-12; relTol 0.05;}
U {solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0.05;}}
SIMPLE {consistent yes;} relaxationFactors {equations {U 0.95;}}"""


def write(path: Path, text: str, kind: str = "dictionary") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    head = f"FoamFile {{version 2.0; format ascii; class {kind}; object {path.name};}}\n"
    path.write_text(head + text + "\n", encoding="ascii")


def grading(places: Any) -> str:
    """One section for each cell gives blockMesh exactly these lines."""
    return "(" + " ".join(f"({step:.12g} 1 1)" for step in np.diff(places)) + ")"


def write_mesh(folder: Path, x: Any, y: Any) -> None:
    corners = [(a, b, c) for c in (0, 0.1) for b in (0, y[-1]) for a in (x[0], 0, x[-1])]
    blocks = ""
    for k, part in enumerate((x[x <= 0], x[x >= 0])):
        nodes = " ".join(str(k + n) for n in (0, 1, 4, 3, 6, 7, 10, 9))
        blocks += f"hex ({nodes}) ({len(part) - 1} {len(y) - 1} 1) "
        blocks += f"simpleGrading ({grading(part)} {grading(y)} 1)\n"
    vertices = " ".join(f"({a} {b} {c})" for a, b, c in corners)
    patches = """inlet {type patch; faces ((0 6 9 3));} outlet {type patch; faces ((2 5 11 8));}
top {type patch; faces ((3 9 10 4) (4 10 11 5));} plate {type wall; faces ((1 2 8 7));}
ahead {type symmetryPlane; faces ((0 1 7 6));}"""
    text = f"vertices ({vertices});\nblocks ({blocks});\nboundary ({patches});"
    write(folder / "system/blockMeshDict", text)


def write_start(folder: Path, x: Any, y: Any) -> None:
    centre_x, centre_y = np.meshgrid((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2)
    flow = first_guess(SLOW_AIR, centre_x.T, centre_y.T)
    ahead = centre_x < 0
    u, v = (np.r_[flow[name].T[ahead], flow[name].T[~ahead]] for name in "uv")
    vectors = "\n".join(f"({a:.10g} {b:.10g} 0)" for a, b in zip(u, v))
    shared = "ahead {type symmetryPlane;} defaultFaces {type empty;}"
    velocity = f"""dimensions [0 1 -1 0 0 0 0];
internalField nonuniform List<vector> {len(u)} ({vectors});
boundaryField {{inlet {{type fixedValue; value uniform ({SLOW_AIR.speed} 0 0);}}
"outlet|top" {{type zeroGradient;}} plate {{type noSlip;}} {shared}}}"""
    pressure = f"""dimensions [0 2 -2 0 0 0 0]; internalField uniform 0;
boundaryField {{"outlet|top" {{type fixedValue; value uniform 0;}}
"inlet|plate" {{type zeroGradient;}} {shared}}}"""
    write(folder / "0/U", velocity, "volVectorField")
    write(folder / "0/p", pressure, "volScalarField")


def write_all(folder: Path, coarse: bool) -> None:
    """Leaves a folder for each of EXPORTS."""
    steps, (x, y) = 1500, grid_lines(coarse)
    control = f"""application simpleFoam; startFrom startTime; startTime 0; stopAt endTime;
endTime {steps}; deltaT 1; writeControl timeStep; writeInterval {steps}; writePrecision 12;"""
    write(folder / "system/controlDict", control)
    write(folder / "system/fvSchemes", SCHEMES)
    write(folder / "system/fvSolution", SOLUTION)
    viscosity = SLOW_AIR.speed / SLOW_AIR.unit_reynolds
    write(folder / "constant/transportProperties", f"transportModel Newtonian; nu {viscosity};")
    write(folder / "constant/turbulenceProperties", "simulationType laminar;")
    write_mesh(folder, x, y)
    write_start(folder, x, y)
    env = {"WM_PROJECT_DIR": "/usr/share/openfoam"} | dict(os.environ) | {"PWD": str(folder)}
    run(folder, "blockMesh", env=env)
    run(folder, "simpleFoam", env=env)
    for name, flags in EXPORTS.items():
        shutil.rmtree(folder / name, ignore_errors=True)
        run(folder, "foamToVTK", "-latestTime", "-name", name, *flags, env=env)
