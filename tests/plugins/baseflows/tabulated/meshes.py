"""Meshes of any kind, and files of them as each format's description has it."""

import base64
import struct
import zlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable

import h5py
import numpy as np

from solutions import GAMMA, Fields, each

Flow = Callable[[Any, Any], Fields]  # of the distances along and from the wall


@dataclass
class Mesh:
    nodes: Any  # rows of x, y and z
    cells: list[Any]
    values: Fields
    centred: bool = False

    @property
    def solid(self) -> bool:
        return bool(np.ptp(self.nodes[:, 2]) > 0)

    @property
    def columns(self) -> Fields:
        return dict(zip("xyz", self.nodes.T)) | self.values

    def shuffled(self) -> "Mesh":
        random = np.random.default_rng(1)
        nodes, cells = random.permutation(len(self.nodes)), random.permutation(len(self.cells))
        number = np.argsort(nodes)
        order = cells if self.centred else nodes
        values = each(lambda a: a[order], self.values)
        return Mesh(self.nodes[nodes], [number[self.cells[k]] for k in cells], values, self.centred)

    def extruded(self, depth: float) -> "Mesh":
        nodes = np.r_[self.nodes, self.nodes + [0, 0, depth]]
        cells = [np.r_[cell, cell + len(self.nodes)] for cell in self.cells]
        values = self.values if self.centred else each(lambda a: np.r_[a, a], self.values)
        return replace(self, nodes=nodes, cells=cells, values=values)


def mesh_of(flow: Flow, s: Any, n: Any, cut_from: int = 10**9, centred: bool = False) -> Mesh:
    """The cells of row `cut_from` and above are cut into triangles, either way at random."""
    node, cells = np.arange(s.size).reshape(s.shape), []
    turns = np.random.default_rng(2).integers(0, 2, s.shape)
    for i, j in np.ndindex(s.shape[0] - 1, s.shape[1] - 1):
        quad = np.array([node[i, j], node[i + 1, j], node[i + 1, j + 1], node[i, j + 1]])
        halves = ([1, 2, 3], [3, 0, 1]) if turns[i, j] else ([0, 1, 2], [0, 2, 3])
        cells += [quad[half] for half in halves] if j >= cut_from else [quad]
    fields = each(np.ravel, flow(s, n))
    nodes = np.c_[fields["x"], fields["y"], 0 * fields["x"]]
    if centred:
        # The first place is that of the first node, about which `bent` turns the wall.
        starts = np.cumsum([0] + [len(cell) for cell in cells])
        sums = (np.add.reduceat(a.flat[np.concatenate(cells)], starts[:-1]) for a in (s, n))
        middles = (np.r_[s.flat[0], total / np.diff(starts)][None] for total in sums)
        fields = each(lambda a: a[0, 1:], flow(*middles))
    return Mesh(nodes, cells, {k: a for k, a in fields.items() if k not in "xy"}, centred)


def jittered(s: Any, n: Any) -> tuple[Any, Any]:
    """Moves each inner node by up to 30 % of a cell, both ways."""
    s, n, random = s.copy(), n.copy(), np.random.default_rng(3)
    for values, axis in (s, 0), (n, 1):
        step = np.gradient(values, axis=axis) * random.uniform(-0.3, 0.3, values.shape)
        values[1:-1, 1:-1] += step[1:-1, 1:-1]
    return s, n


def joined(*parts: Mesh) -> Mesh:
    """One mesh, in which the parts share no nodes."""
    firsts = np.cumsum([0] + [len(part.nodes) for part in parts])
    cells = [cell + first for part, first in zip(parts, firsts) for cell in part.cells]
    values = {k: np.concatenate([part.values[k] for part in parts]) for k in parts[0].values}
    return Mesh(np.concatenate([part.nodes for part in parts]), cells, values, parts[0].centred)


def vtk_parts(mesh: Mesh) -> tuple[Any, Any, Fields]:
    """The cells' types and offsets, and the arrays with the velocity as a vector."""
    kinds = {6: 13, 8: 12} if mesh.solid else {3: 5, 4: 9}
    values = dict(mesh.values)
    zero = 0 * values["u"]
    arrays = {"Velocity": np.c_[values.pop("u"), values.pop("v"), values.pop("w", zero)]}
    arrays |= each(lambda a: a[:, None], values)
    sizes = [len(cell) for cell in mesh.cells]
    return np.array([kinds.get(size, 7) for size in sizes]), np.cumsum(sizes), arrays


def write_vtu(path: Path, mesh: Mesh, form: str = "zlib") -> None:
    """`form` is ascii, binary (base64 inline), raw (appended) or zlib (appended, in blocks)."""
    appended = bytearray()

    def array(name: str, values: Any, kind: str = "Float64") -> str:
        data = np.asarray(values, "<f8" if kind == "Float64" else "<i4").tobytes()
        width = values.shape[1] if values.ndim > 1 else 1
        tag = f'<DataArray type="{kind}" Name="{name}" NumberOfComponents="{width}" format='
        if form == "ascii":
            return f'{tag}"ascii">{" ".join(map(str, values.ravel().tolist()))}</DataArray>'
        if form == "zlib":
            blocks = [zlib.compress(data[k : k + 999], 1) for k in range(0, len(data), 999)]
            sizes = [len(blocks), 999, len(data) % 999, *map(len, blocks)]
            data = np.array(sizes, "<u4").tobytes() + b"".join(blocks)
        else:
            data = struct.pack("<I", len(data)) + data
        if form == "binary":
            return f'{tag}"binary">\n{base64.b64encode(data).decode()}\n</DataArray>'
        appended.extend(data)
        return f'{tag}"appended" offset="{len(appended) - len(data)}"/>'

    types, offsets, arrays = vtk_parts(mesh)
    group = "CellData" if mesh.centred else "PointData"
    compressor = ' compressor="vtkZLibDataCompressor"' if form == "zlib" else ""
    head = f"""<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" byte_order="LittleEndian"{compressor}><UnstructuredGrid>
<Piece NumberOfPoints="{len(mesh.nodes)}" NumberOfCells="{len(mesh.cells)}">
<{group}>{"".join(array(name, values) for name, values in arrays.items())}</{group}>
<Points>{array("", mesh.nodes)}</Points>
<Cells>{array("connectivity", np.concatenate(mesh.cells), "Int32")}
{array("offsets", offsets, "Int32")}{array("types", types, "Int32")}</Cells>
</Piece></UnstructuredGrid>"""
    tail = (
        b'<AppendedData encoding="raw">\n_' + appended + b"\n</AppendedData>" if appended else b""
    )
    path.write_bytes(head.encode() + tail + b"</VTKFile>")


def write_legacy(path: Path, mesh: Mesh, binary: bool = False) -> None:
    def record(head: str, values: Any, kind: str = ">f8") -> bytes:
        text = " ".join(map(str, np.ravel(values).tolist())).encode()
        return (
            f"{head}\n".encode() + (np.asarray(values, kind).tobytes() if binary else text) + b"\n"
        )

    types, _, arrays = vtk_parts(mesh)
    counted = np.concatenate([np.r_[len(cell), cell] for cell in mesh.cells])
    velocity = arrays.pop("Velocity")
    out = f"# vtk DataFile Version 3.0\n\n{'BINARY' if binary else 'ASCII'}\n".encode()
    out += record(f"DATASET UNSTRUCTURED_GRID\nPOINTS {len(mesh.nodes)} double", mesh.nodes)
    out += record(f"CELLS {len(types)} {len(counted)}", counted, ">i4")
    out += record(f"CELL_TYPES {len(types)}", types, ">i4")
    where = "CELL_DATA" if mesh.centred else "POINT_DATA"
    out += record(f"{where} {len(velocity)}\nVECTORS Velocity double", velocity)
    for name, values in arrays.items():
        out += record(f"SCALARS {name} double 1\nLOOKUP_TABLE default", values)
    path.write_bytes(out)


def rows(values: Any) -> str:
    return "\n".join(" ".join(map(str, row)) for row in np.asarray(values).tolist()) + "\n"


def polygon_faces(mesh: Mesh) -> Any:
    """Rows of an edge's two nodes and the cells on its two sides, all from 1."""
    faces: dict[frozenset[int], list[int]] = {}
    for number, cell in enumerate(mesh.cells, 1):
        for a, b in zip(cell + 1, np.roll(cell, -1) + 1):
            faces.setdefault(frozenset((a, b)), [a, b]).append(number)
    return np.array([(face + [0])[:4] for face in faces.values()])


def write_elements(path: Path, *zones: Mesh, polygons: bool = False) -> None:
    """Tecplot's finite elements, in which a triangle repeats its last node."""
    text = "VARIABLES = " + " ".join(zones[0].columns) + "\n"
    for mesh in zones:
        text += f"ZONE NODES={len(mesh.nodes)} ELEMENTS={len(mesh.cells)} "
        text += f"VARLOCATION=([4-{len(mesh.columns)}]=CELLCENTERED) " if mesh.centred else ""
        values = "".join(rows([a]) for a in mesh.columns.values())
        if polygons:
            faces = polygon_faces(mesh)
            text += f"FACES={len(faces)} ZONETYPE=FEPOLYGON\n{values}"
            text += rows(faces[:, :2]) + rows(faces[:, 2:].T)
        else:
            text += f"ZONETYPE={'FEBRICK' if mesh.solid else 'FEQUADRILATERAL'}\n{values}"
            text += rows([np.r_[cell, cell[-1:]][: 4 + 4 * mesh.solid] + 1 for cell in mesh.cells])
    path.write_text(text)


def conservative(f: Fields, speed: float = 1) -> Fields:
    """From ratios to the free stream, in units in which that has the given speed."""
    energy = f["p"] / (GAMMA - 1) + f["rho"] * (f["u"] ** 2 + f["v"] ** 2) / 2
    momenta = {"rhoU": f["rho"] * f["u"] * speed, "rhoV": f["rho"] * f["v"] * speed}
    return {"x": f["x"], "y": f["y"], "rho": f["rho"]} | momenta | {"rhoE": energy * speed**2}


def write_plot3d(
    path: Path, blocks: list[Fields], stream: list[float], real: str = "", **layout: bool
) -> None:
    """Conservative variables, with the grid beside them. `real` is such as >f4, or empty for text.
    The layout may be marked (with Fortran's records), solid, blanked or single."""
    solid, integer = layout.get("solid", False), real[:1] + "i4"

    def record(*parts: tuple[Any, str]) -> bytes:
        if not real:
            return "".join(rows([np.ravel(values)]) for values, _ in parts).encode()
        data = b"".join(np.asarray(values, kind).tobytes() for values, kind in parts)
        mark = np.array(len(data), integer).tobytes() if layout.get("marked") else b""
        return mark + data + mark

    head = b"" if layout.get("single") else record((len(blocks), integer))
    grid = flow = head + record(([b["x"].shape[::-1] + (1,) * solid for b in blocks], integer))
    for block in blocks:
        x, y, *q = block.values()
        blanks = [(np.ones(x.shape, int), integer)] * layout.get("blanked", False)
        grid += record(([x, y] + [0 * x] * solid, real), *blanks)
        flow += record((stream, real)) + record((q[:3] + [0 * x] * solid + q[3:], real))
    path.write_bytes(flow)
    path.with_name("grid").write_bytes(grid)


def cgns_node(parent: Any, name: str, label: str, data: Any = None) -> Any:
    """A node as the standard maps it to HDF5."""
    node = parent.create_group(name) if name else parent
    if isinstance(data, str):
        data = np.frombuffer(data.encode(), "i1")
    data = None if data is None else np.asarray(data)
    kind = (
        "MT"
        if data is None
        else {"i1": "C1", "i4": "I4", "i8": "I8", "f4": "R4", "f8": "R8"}[data.dtype.str[1:]]
    )
    for key, text, size in (
        ("name", name or "HDF5 MotherNode", 33),
        ("label", label, 33),
        ("type", kind, 3),
    ):
        node.attrs.create(key, text.encode(), dtype=f"S{size}")
    if data is not None:
        node[" data"] = data
    return node


def cgns_base(file: h5py.File, dimension: int = 2) -> Any:
    cgns_node(file, "", "Root Node of HDF5 File")
    file[" format"] = np.frombuffer(b"IEEE_LITTLE_32\0", "i1")
    file[" hdf5version"] = np.frombuffer(b"HDF5 Version 1.10.8".ljust(33, b"\0"), "i1")
    cgns_node(file, "CGNSLibraryVersion", "CGNSLibraryVersion_t", np.array([4.4], "f4"))
    return cgns_node(file, "Base", "CGNSBase_t", np.array([dimension, dimension], "i4"))


def cgns_zone(base: Any, name: str, fields: Fields, mesh: Mesh | None = None) -> Any:
    """A structured zone, or with a mesh an unstructured one, whose elements the caller adds."""
    shape = np.array(np.shape(fields["x"])[::-1])
    sizes = [shape, [len(mesh.cells)] if mesh else shape - 1, 0 * shape]
    zone = cgns_node(base, name, "Zone_t", np.array(sizes, "i4"))
    cgns_node(zone, "ZoneType", "ZoneType_t", "Unstructured" if mesh else "Structured")
    grid = cgns_node(zone, "GridCoordinates", "GridCoordinates_t")
    flow = cgns_node(zone, "Flow", "FlowSolution_t")
    if mesh and mesh.centred:
        cgns_node(flow, "GridLocation", "GridLocation_t", "CellCenter")
    names = {
        "u": "VelocityX",
        "v": "VelocityY",
        "T": "Temperature",
        "p": "Pressure",
        "rho": "Density",
    }
    for key, values in fields.items():
        holder, title = (flow, names[key]) if key in names else (grid, f"Coordinate{key.upper()}")
        cgns_node(holder, title, "DataArray_t", values)
    return zone


def cgns_section(zone: Any, kind: int, first: int, elements: list[Any], offsets: bool) -> None:
    section = cgns_node(zone, f"Section{first}", "Elements_t", np.array([kind, 0], "i4"))
    cgns_node(section, "ElementRange", "IndexRange_t", [first, first + len(elements) - 1])
    cgns_node(section, "ElementConnectivity", "DataArray_t", np.concatenate(elements))
    if offsets:
        starts = np.cumsum([0] + [len(element) for element in elements])
        cgns_node(section, "ElementStartOffset", "DataArray_t", starts)
