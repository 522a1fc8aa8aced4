"""Every format, scaling and naming gives the flow that was saved, or says why it cannot."""

import fcntl
import json
import lzma
import os
import subprocess
import unittest
from itertools import product
from pathlib import Path
from typing import Any
from unittest import mock

import h5py
import numpy as np

from meshes import cgns_base, cgns_node, cgns_section, cgns_zone, conservative, mesh_of
from meshes import polygon_faces, write_elements, write_legacy, write_plot3d, write_vtu
from running import LOOK, Run, Runner
from solutions import FAST, GAMMA, Fields, Stream, each, only, write_csv, write_hdf5, write_points

AIR = Stream(0.2, 300, 4e6, 302)
GRID = AIR.grid(24, 100)
RATIOS = AIR.layer(*GRID)
SI = AIR.in_si(RATIOS)


def flow(s: Any, n: Any) -> Fields:
    return AIR.in_si(AIR.layer(s, n))


class FormatRunner(Runner):
    exact: Fields = {}

    def assert_air(self, run: Run) -> None:
        FormatRunner.exact = self.exact or self.plate(AIR).flow
        self.assert_alike(run.flow, self.exact, {"R u t p": 2e-4, "u_y v": 3e-3})
        self.assertEqual(run.summary["warnings"], [])

    def assert_each_cut_is_refused(self, **settings: Any) -> None:
        whole = self.file.read_bytes()
        for share in 0.3, 0.6, 0.95:
            self.file.write_bytes(whole[: int(share * len(whole))])
            self.assert_refused(self.read(**settings), "flow")


class Vtk(FormatRunner):
    def test_each_encoding(self) -> None:
        mesh = mesh_of(flow, *GRID, cut_from=70)
        for write, form in [
            *product([write_vtu], ("ascii", "binary", "raw", "zlib")),
            *product([write_legacy], (False, True)),
        ]:
            with self.subTest(write.__name__, form=form):
                write(self.file, mesh, form)  # type: ignore[operator]
                self.assert_air(self.read())
                self.assert_each_cut_is_refused()

    def test_faults_are_named(self) -> None:
        write_vtu(self.file, mesh_of(flow, *AIR.grid(4, 20)), "ascii")
        whole = self.file.read_text()
        for old, new, text in (
            (">9 9 9", ">23 9 9", "only linear cells"),
            (">0 20 21 1", ">0 80 21 1", "refers to point 80"),
            ('NumberOfPoints="80"', 'NumberOfPoints="81"', "its 81 points need 243"),
            ('NumberOfPoints="80"', 'NumberOfPoints="1e9"', "limit of 20000000 points"),
            ("byte_order", 'compressor="vtkZstd" byte_order', "compressed by vtkZstd"),
            ('Name="Velocity"', 'Name="Velocity [K]"', "should be a speed"),
        ):
            self.file.write_text(whole.replace(old, new))
            self.assert_refused(self.read(), text)
        lists = '<VTKFile type="Collection"><Collection><DataSet file="%s"/></Collection></VTKFile>'
        for name, text in ("gone.vtu", "gone.vtu"), ("flow", "limit of 4096 files"):
            self.file.write_text(lists % name)
            self.assert_refused(self.read(), text)

    def test_only_its_own_format_loads_a_library(self) -> None:
        case = self.folder / "case.json"
        baseflow = {"plugin": "tabulated", "file": "flow"}
        case.write_text(json.dumps(LOOK | {"baseflow": baseflow}))

        def loaded() -> set[str]:
            command = [os.environ["MOWNS"], "run", str(case), "--out", str(self.folder / "out")]
            env = os.environ | {"LD_DEBUG": "files"}
            log = subprocess.run(
                command, env=env, capture_output=True, text=True, check=True
            ).stderr
            return {name for name in ("cgns", "expat", "z.so", "hdf5") if f"file=lib{name}" in log}

        write_csv(self.file, SI)
        self.assertEqual(loaded(), set())
        write_vtu(self.file, mesh_of(flow, *GRID))
        self.assertEqual(loaded(), {"expat", "z.so"})
        write_hdf5(self.file, SI)
        self.assertEqual(loaded() - {"z.so"}, {"hdf5"})


class Plot3d(FormatRunner):
    Q = conservative(RATIOS, AIR.mach)
    STREAM = [AIR.mach, 0, AIR.unit_reynolds, 0]

    def test_each_layout(self) -> None:
        halves = [each(lambda a: a[:9], self.Q), each(lambda a: a[8:].T, self.Q)]
        for real, marked, solid, blanked, single in product(
            ("", "<f8", ">f4"), *[(False, True)] * 4
        ):
            if marked and not real:
                continue
            layout = {"marked": marked, "solid": solid, "blanked": blanked, "single": single}
            with self.subTest(real, **layout):
                write_plot3d(self.file, [self.Q] if single else halves, self.STREAM, real, **layout)
                self.assert_air(self.read(grid_file="grid", temperature_k=300))

    def test_a_grid_in_chords(self) -> None:
        scaled = self.Q | {"x": self.Q["x"] / 0.3, "y": self.Q["y"] / 0.3}
        write_plot3d(self.file, [scaled], [AIR.mach, 0, 0.3 * AIR.unit_reynolds, 0], "<f8")
        self.assert_air(self.read(grid_file="grid", temperature_k=300, length_unit_m=0.3))

    def test_faults_are_named(self) -> None:
        for real in "", "<f8":
            write_plot3d(self.file, [self.Q], self.STREAM, real)
            self.assert_refused(self.read(), "give its grid as grid_file")
            self.assert_refused(self.read(file="grid"), "is a Plot3D grid")
            self.assert_refused(self.read(file="grid", grid_file="flow"), "must be the solution")
            self.assert_each_cut_is_refused(grid_file="grid")
        write_plot3d(self.folder / "other", [self.Q], self.STREAM)
        write_plot3d(self.file, [each(np.transpose, self.Q)], self.STREAM)
        self.assert_refused(self.read(file="other", grid_file="grid"), "does not fit the grid")


class Cgns(FormatRunner):
    def test_zones_in_other_units(self) -> None:
        sizes = {"x": 1e-3, "y": 1e-3, "u": 1e-3, "v": 1e-3, "T": 1, "p": 1, "rho": 1e6}
        fields = {name: values / sizes[name] for name, values in SI.items()}
        fields["T"] = fields["T"] - 273.15
        with h5py.File(self.file, "w") as file:
            base = cgns_base(file)
            words = "".join(w.ljust(32) for w in "Gram Millimeter Second Celsius Radian".split())
            cgns_node(base, "DimensionalUnits", "DimensionalUnits_t", words)
            cgns_zone(base, "rear", each(lambda a: a[9:].T, fields))
            cgns_zone(base, "front", each(lambda a: a[:10], fields))
        self.assert_air(self.read())
        self.assert_each_cut_is_refused()

    def test_each_kind_of_element(self) -> None:
        mesh = mesh_of(flow, GRID[0] - 0.006, GRID[1], 60, centred=True).shuffled()
        cells = [cell + 1 for cell in mesh.cells]
        mixed = [np.r_[2 * len(cell) - 1, cell] for cell in cells]
        faces = polygon_faces(mesh)
        sides: list[list[int]] = [[] for _ in range(len(cells) + 1)]
        for number, (_, _, left, right) in enumerate(faces, 1):
            sides[left].append(number)
            sides[right].append(-number)
        edge = (3, len(cells) + 1, [np.array([1, 2])], False)
        for name, sections in {
            "mixed, out of order": [
                (20, 101, mixed[100:], True),
                edge,
                (20, 1, mixed[:100], False),
            ],
            "polygons": [(22, 1, cells, True)],
            "polygons before 3.4": [(22, 1, [np.r_[len(c), c] for c in cells], False)],
            "faces": [(22, 1, list(faces[:, :2]), True), (23, len(faces) + 1, sides[1:], True)],
        }.items():
            with self.subTest(name):
                with h5py.File(self.file, "w") as file:
                    zone = cgns_zone(cgns_base(file), "Zone", mesh.columns, mesh)
                    for section in sections:
                        cgns_section(zone, *section)
                self.assert_air(self.read({"domain": {"R_start": 400, "R_end": 1000}}))

    def test_a_link_whose_file_is_gone(self) -> None:
        with h5py.File(self.file, "w") as file:
            link = cgns_node(cgns_zone(cgns_base(file), "Zone", SI)["Flow"], "VelocityZ", "")
            link.attrs.create("type", b"LK", dtype="S3")
            link[" link"] = h5py.ExternalLink("gone.cgns", "/w")
            for name, text in (" file", b"gone.cgns\0"), (" path", b"/w\0"):
                link[name] = np.frombuffer(text, "i1")
        self.assert_refused(self.read(), "gone.cgns")


class Hdf5(FormatRunner):
    W = 0.1 * SI["u"]

    def with_w(self, make: Any, **settings: Any) -> Run:
        write_hdf5(self.file, SI)
        write_hdf5(self.folder / "other.h5", {"data/w": self.W, "data/spare": self.W[:12]})
        with h5py.File(self.file, "a") as file:
            file["stored/spanwise"] = self.W
            make(file)
        return self.read(**settings)

    def virtual(self, *parts: tuple[Any, str, str]) -> Any:
        layout = h5py.VirtualLayout(self.W.shape, "f8")
        for rows, file, name in parts:
            layout[rows] = h5py.VirtualSource(file, name, self.W.shape)[rows]
        return lambda file: file.create_virtual_dataset("w", layout)

    @staticmethod
    def link(name: str, target: Any) -> Any:
        return lambda file: file.__setitem__(name, target)

    def sound_ways(self) -> dict[str, Any]:
        halves = (np.s_[:9], "other.h5", "data/w"), (np.s_[9:], ".", "stored/spanwise")
        return {
            "soft": self.link("w", h5py.SoftLink("/stored/spanwise")),
            "external": self.link("w", h5py.ExternalLink("other.h5", "/data/w")),
            "external group": self.link("more", h5py.ExternalLink("other.h5", "/data")),
            "virtual": self.virtual(*halves),
        }

    def assert_swept(self, run: Run) -> None:
        np.testing.assert_allclose(run.flow["w"], 0.1 * run.flow["u"], atol=1e-6)

    def test_links_and_virtual_datasets_are_followed(self) -> None:
        for name, make in self.sound_ways().items():
            with self.subTest(name):
                self.assert_swept(self.with_w(make))

    def test_values_that_are_not_there_are_refused(self) -> None:
        def half_written(file: Any) -> None:
            file.create_dataset("w", self.W.shape, "f8", chunks=(4, 50))[:12] = self.W[:12]

        for make, text in (
            (self.link("w", h5py.SoftLink("/nowhere")), '"/nowhere"'),
            (self.link("w", h5py.ExternalLink("gone.h5", "/w")), "gone.h5"),
            (self.virtual((np.s_[:], "gone.h5", "w")), "gone.h5"),
            (self.virtual((np.s_[:], "other.h5", "absent")), '"absent"'),
            (self.virtual((np.s_[:9], "other.h5", "data/w")), "part of it without values"),
            (lambda file: file.create_dataset("w", self.W.shape, "f8"), "ever written"),
            (half_written, "ever written"),
        ):
            with self.subTest(text):
                self.assert_refused(self.with_w(make), text)
        self.assert_air(self.read(fields={"w": "none"}))
        self.assert_warned(
            self.with_w(self.link("more", h5py.ExternalLink("gone.h5", "/"))), "gone"
        )

    def test_where_locks_fail(self) -> None:
        sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
        preload = {"LD_PRELOAD": os.environ["NO_LOCKS"], "ASAN_OPTIONS": sanitizer}
        with mock.patch.dict(os.environ, preload):
            for name, make in self.sound_ways().items():
                with self.subTest(name):
                    self.assert_swept(self.with_w(make))
            with h5py.File(self.file, "w") as file:
                cgns_zone(cgns_base(file), "Zone", SI)
            self.assert_refused(self.read(), "locks fail, so set HDF5_USE_FILE_LOCKING=FALSE")
            os.environ["HDF5_USE_FILE_LOCKING"] = "FALSE"
            self.assert_air(self.read())
        with self.file.open() as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            self.assert_refused(self.read(), "locked by a program that is writing it")

    def test_layouts(self) -> None:
        s, n = AIR.grid(60, 100)
        centres = flow(*((a[1:, 1:] + a[:-1, :-1]) / 2 for a in (s, n)))
        blocks = {"a": each(lambda a: a[:9], SI), "b": each(lambda a: a[8:], SI)}
        for name, fields in {
            "blocks": {f"{b}/{key}": a for b, block in blocks.items() for key, a in block.items()},
            "at the cells": centres | {"x": s, "y": n},
            "at the cells, between vectors": centres | {"x": s[:, 0], "y": n[0]},
            "a list of points": each(np.ravel, SI),
            "two planes": each(lambda a: np.array([a, a]), SI | {"z": 0 * SI["x"]}),
        }.items():
            with self.subTest(name):
                self.assert_air(self.load(fields))
        write_hdf5(self.folder / "grid", only(SI, "x y"))
        self.assert_air(self.load(only(SI, "u v T p"), grid_file="grid"))


class Tecplot(FormatRunner):
    def test_elements(self) -> None:
        s, n = AIR.grid(60, 100)
        for centred, polygons in product((False, True), repeat=2):
            with self.subTest(centred=centred, polygons=polygons):
                mesh = mesh_of(flow, s, n, 70, centred).shuffled()
                write_elements(self.file, mesh, polygons=polygons)
                self.assert_air(self.read())
        write_elements(self.file, mesh_of(flow, s, n).extruded(1))
        self.assert_air(self.read())

    def test_records_and_packings(self) -> None:
        fields = only(SI, "x y u v T p")
        names = "# note\n" * 300 + 'VARIABLES = "x" "y" "u" "v" "T" "p"\n'
        values = np.array([a.ravel() for a in fields.values()])
        points, blocks, thicker = (
            "".join(" ".join(map(str, row)) + "\n" for row in rows.tolist())
            for rows in (values.T, values.reshape(-1, 6), values.T * [1, 2, 1, 1, 1, 1])
        )
        zone = "ZONE I=100, J=24"
        stations = np.reshape(points.splitlines(keepends=True), (24, 100))
        for name, text in {
            "blocks by default, with six to a line": f"{names}{zone}\n{blocks}",
            "points with no packing stated": f"{names}{zone}\n{points}",
            "text first": f'{names}TEXT X=10, Y=90, T="Mach 0.2"\n{zone}, F=POINT\n{points}',
            "wrapped types": f"{names}{zone} F=POINT\nDT=(DOUBLE\n{'DOUBLE ' * 5})\n{points}",
            "passive": f'{names} "w"\n{zone} PASSIVEVARLIST=[7]\n{blocks}',
            "no elements": f"{names}ZONE N=2400 E=2277 F=FEPOINT ET=QUADRILATERAL\n{points}",
            "a zone for each station": names + "".join("ZONE\n" + "".join(s) for s in stations),
            "times": f"{names}{zone} SOLUTIONTIME=1\n{thicker}{zone} SOLUTIONTIME=2\n{points}",
        }.items():
            with self.subTest(name):
                self.file.write_text(text)
                self.assert_air(self.read())


class ScalingsAndNames(FormatRunner):
    def test_each_scaling_is_recognised(self) -> None:
        for stream in AIR, Stream(0.8, 250, 4e6, 280), FAST:
            f, exact = stream.layer(*stream.grid(12, 140)), self.plate(stream).flow
            speeds = {"freestream": 1, "sound_speed": stream.mach}
            for units, speed in (speeds | {"pressure": stream.mach * np.sqrt(GAMMA)}).items():
                primitive = f | {"u": speed * f["u"], "v": speed * f["v"], "p": speed**2 * f["p"]}
                for fields in conservative(f, speed), primitive, only(primitive, "x y u v T p"):
                    with self.subTest(units, mach=stream.mach, names=list(fields)):
                        run = self.load(fields, **stream.conditions)
                        self.assert_alike(run.flow, exact, {"R u t p": 2e-4})
                        self.assertEqual(run.summary["warnings"], [])
                        self.assertIn(f"in {units} units", " ".join(run.summary["notes"]))

    def test_wrong_units_are_told_whatever_the_reynolds_number(self) -> None:
        speed = AIR.mach * np.sqrt(GAMMA)
        write_csv(self.file, conservative(RATIOS, speed))
        self.assert_air(self.read(units="pressure", **AIR.conditions))
        domain = {"domain": {"x_start_m": 0.05, "x_end_m": 0.2}}
        for reynolds in AIR.unit_reynolds, AIR.unit_reynolds / speed:
            settings = AIR.conditions | {"unit_reynolds": reynolds, "units": "freestream"}
            self.assert_warned(self.read(domain, **settings), "fit units = pressure")

    def test_the_names_of_solvers(self) -> None:
        x, y, u, v, t, p, rho = only(SI, "x y u v T p rho").values()
        q, zero = list(conservative(RATIOS).values()), 0 * x
        for names, columns in {
            "nodenumber x-coordinate y-coordinate x-velocity y-velocity temperature pressure "
            "x-coordinate y-coordinate": [zero, x, y, u, v, t, p, x, y],
            "pos.x pos.y pos.z rho vel.x vel.y vel.z p u T": [
                x,
                y,
                zero,
                rho,
                u,
                v,
                zero,
                p,
                717 * t,
                t,
            ],
            "1:pos.x 2:pos.y 3:vel.x 4:vel.y 5:p 6:T[0]": [x, y, u, v, p, t],
            "X Y ro rou rov row roe": q[:5] + [zero, q[5]],
            "row x y u v T rho": [zero + 7, x, y, u, v, t, rho],
        }.items():
            with self.subTest(names):
                rows = np.array([a.ravel() for a in columns]).T
                np.savetxt(self.file, rows, header=names, comments="")
                run = self.read(**AIR.conditions if "rou" in names else {})
                self.assert_air(run)
                self.assertEqual(np.abs(run.flow["w"]).max(), 0)

    def test_a_spanwise_momentum_is_not_lost_beside_velocities(self) -> None:
        momenta = {"rhoU": SI["rho"] * SI["u"], "rhoW": 0.1 * SI["rho"] * SI["u"]}
        found = self.load(SI | momenta).flow
        np.testing.assert_allclose(found["w"], 0.1 * found["u"], atol=1e-6)

    def test_signs_and_units_in_names(self) -> None:
        rest = only(SI, "x y u T")
        for write in write_hdf5, write_csv, write_points:
            self.assert_air(
                self.load(rest | {"-v": -SI["v"], "p [kPa]": SI["p"] / 1e3}, write=write)
            )
            run = self.load(rest | {"v [furlong]": SI["v"]}, write=write)
            self.assert_refused(run, "not known")
        gauge = FAST.in_si(FAST.layer(*FAST.grid(12)))
        gauge["p"] *= 0.1
        self.assertIn("gauge", " ".join(self.load(gauge).summary["notes"]))
        kinematic = rest | {"v": SI["v"], "p [m2/s2]": SI["p"] / SI["rho"][0, -1]}
        self.assert_air(self.load(kinematic, write=write_csv, unit_reynolds=AIR.unit_reynolds))


class RealWriters(Runner):
    def test_each_sample_gives_blasius_layer(self) -> None:
        """The samples are from `scripts/validate_writers.py --coarse`. Their mesh is coarse, and
        their domain short, which thins the layer a little."""
        samples = sorted(Path(__file__).with_name("samples").glob("*.xz"))
        for sample in samples:
            (self.folder / sample.stem).write_bytes(lzma.decompress(sample.read_bytes()))
        names = [sample.stem for sample in samples if not sample.stem.endswith(".xyz")]
        self.assertGreaterEqual(len(names), 8)
        found = {}
        for name in names:
            settings: dict[str, Any] = {"file": name, "temperature_k": 300, "unit_reynolds": 4e6}
            settings |= {} if "openfoam" in name else {"mach": 0.2}
            settings |= {"grid_file": name[:-1] + "xyz"} if name.endswith(".q") else {}
            run = self.read({"domain": {"R_start": 600, "R_end": 900}}, **settings)
            found[name] = run.summary["diagnostics"]["outlet_delta_star_m"]
            reynolds = 900 / run.summary["diagnostics"]["outlet_file_x_m"]
            self.assertAlmostEqual(found[name] * reynolds / 1.7208, 1, delta=0.05, msg=name)
        for solver in "su2", "openfoam":
            same = [value for name, value in found.items() if name.startswith(solver)]
            np.testing.assert_allclose(same, same[0], rtol=1e-3)


if __name__ == "__main__":
    unittest.main()
