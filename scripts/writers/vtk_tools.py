"""Saves a solution again with VTK's own writers, in every form that they offer."""

from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

KEPT = ("Velocity", "Temperature", "Pressure", "U", "p")


def load(path: Path) -> Any:
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    data = grid.GetPointData()
    for name in [data.GetArrayName(k) for k in range(data.GetNumberOfArrays())]:
        if name not in KEPT:
            data.RemoveArray(name)
    return grid


def call(target: Any, **settings: Any) -> Any:
    """Calls each method with its argument, or with none for None."""
    for method, value in settings.items():
        getattr(target, method)(*([] if value is None else [value]))
    return target


def save(writer: Any, data: Any, path: Path, **settings: Any) -> None:
    if not call(writer, SetFileName=str(path), SetInputData=data, **settings).Write():
        raise OSError(f"VTK could not write {path}")


def filtered(step: Any, data: Any, **settings: Any) -> Any:
    return call(step, SetInputData=data, **settings, Update=None).GetOutput()


def save_legacy(data: Any, folder: Path, name: str) -> None:
    for version, (form, code) in product((42, 51), {"text": 1, "binary": 2}.items()):
        path = folder / f"{name}_{version}_{form}.vtk"
        save(vtk.vtkGenericDataObjectWriter(), data, path, SetFileType=code, SetFileVersion=version)


def save_encodings(grid: Any, folder: Path) -> None:
    forms: dict[str, dict[str, Any]] = {
        "inline": {"SetDataModeToBinary": None},
        "appended": {"SetEncodeAppendedData": 1},
        "raw": {"SetEncodeAppendedData": 0},
    }
    for form, compressor in product(forms, ("None", "ZLib", "LZ4", "LZMA")):
        settings = forms[form] | {f"SetCompressorTypeTo{compressor}": None, "SetBlockSize": 4096}
        path = folder / f"{form}_{compressor.lower()}.vtu"
        save(vtk.vtkXMLUnstructuredGridWriter(), grid, path, **settings)
    writer = vtk.vtkXMLUnstructuredGridWriter
    save(writer(), grid, folder / "text.vtu", SetDataModeToAscii=None)
    save(
        writer(),
        grid,
        folder / "wide.vtu",
        SetHeaderTypeToUInt64=None,
        SetByteOrderToBigEndian=None,
    )


def structured(grid: Any, x: Any, y: Any) -> tuple[Any, Any]:
    """The plate's nodes are numbered with y the fastest, so here the wall runs along the y axis."""
    curved, straight = vtk.vtkStructuredGrid(), vtk.vtkRectilinearGrid()
    call(curved, SetDimensions=(len(y), len(x), 1), SetPoints=grid.GetPoints())
    curved.GetPointData().ShallowCopy(grid.GetPointData())
    axes = [numpy_to_vtk(np.array(values, float), deep=True) for values in (x, y, [0])]
    call(straight, SetDimensions=(len(x), len(y), 1))
    call(straight, SetXCoordinates=axes[0], SetYCoordinates=axes[1], SetZCoordinates=axes[2])
    data = grid.GetPointData()
    for array in (data.GetArray(k) for k in range(data.GetNumberOfArrays())):
        values = np.array(memoryview(array)).reshape(len(x), len(y), -1).swapaxes(0, 1)
        turned = numpy_to_vtk(values.reshape(len(x) * len(y), -1).copy(), deep=True)
        straight.GetPointData().AddArray(call(turned, SetName=array.GetName()))
    return curved, straight


def write_all(solution: Path, folder: Path, x: Any, y: Any) -> None:
    """From SU2's VTU file."""
    folder.mkdir(parents=True, exist_ok=True)
    grid = load(solution)
    label = call(vtk.vtkStringArray(), SetName="solver's name", InsertNextValue="SU2, on a plate")
    grid.GetFieldData().AddArray(label)
    grid.GetPointData().GetArray("Velocity").GetRange(-1)  # the writers then add METADATA
    save_encodings(grid, folder)
    save_legacy(grid, folder, "cells")
    surface = filtered(vtk.vtkTriangleFilter(), filtered(vtk.vtkGeometryFilter(), grid))
    save(vtk.vtkXMLPolyDataWriter(), surface, folder / "triangles.vtp")
    save_legacy(surface, folder, "triangles")
    curved, straight = structured(grid, x, y)
    save(vtk.vtkXMLStructuredGridWriter(), curved, folder / "structured.vts")
    save(vtk.vtkXMLRectilinearGridWriter(), straight, folder / "rectilinear.vtr")
    save_legacy(curved, folder, "structured")
    save_legacy(straight, folder, "rectilinear")
    save(
        vtk.vtkXMLUnstructuredGridWriter(),
        filtered(vtk.vtkPointDataToCellData(), grid),
        folder / "centres.vtu",
    )

    (folder / "parts").mkdir(exist_ok=True)
    pieces = call(vtk.vtkExtractUnstructuredGridPiece(), SetInputData=grid)
    parallel = call(vtk.vtkXMLPUnstructuredGridWriter(), SetNumberOfPieces=3, SetEndPiece=2)
    call(parallel, SetInputConnection=pieces.GetOutputPort())
    call(parallel, SetFileName=str(folder / "parts/whole.pvtu"), Write=None)
    blocks = vtk.vtkMultiBlockDataSet()
    for k, (i, j) in enumerate(
        product(((0, len(x) // 2), (len(x) // 2, len(x) - 1)), ((0, 9), (9, len(y) - 1)))
    ):
        blocks.SetBlock(k, filtered(vtk.vtkExtractGrid(), curved, SetVOI=(*j, *i, 0, 0)))
    save(vtk.vtkXMLMultiBlockDataWriter(), blocks, folder / "blocks.vtm")


def write_slice(solution: Path, folder: Path) -> None:
    """From OpenFOAM's VTU file, as ParaView's Slice filter would."""
    plane = call(vtk.vtkPlane(), SetOrigin=(0, 0, 0.05), SetNormal=(0, 0, 1))
    cut = filtered(vtk.vtkCutter(), load(solution), SetCutFunction=plane, SetGenerateTriangles=0)
    save(vtk.vtkXMLPolyDataWriter(), cut, folder / "slice.vtp")
    cut = filtered(vtk.vtkCutter(), load(solution), SetCutFunction=plane)
    save(vtk.vtkXMLPolyDataWriter(), cut, folder / "slice_triangles.vtp")
