"""A faulty file is refused, or raises a warning, with a message that names the fault."""

import gzip
import unittest
from typing import Any, Callable

import h5py
import numpy as np

from running import Runner
from solutions import FAST, SLOW, Fields, bent, each, only
from solutions import write_blocks, write_csv, write_hdf5, write_points

NJ = 120
METRES = {"domain": {"x_start_m": 0.03, "x_end_m": 0.15}}


def sound() -> Fields:
    return FAST.layer(*FAST.grid(20, NJ))


class Refusals(Runner):
    def edited(self, write: Any, edit: Callable[[list[str]], list[str]], text: str) -> None:
        write(self.file, sound())
        self.file.write_text("\n".join(edit(self.file.read_text().splitlines())))
        self.assert_refused(self.read(**FAST.conditions), text)

    def test_a_value_that_is_not_finite_is_placed(self) -> None:
        fields = sound()
        fields["T"][3, 7] = np.nan
        point = 3 * NJ + 7
        places = {
            write_hdf5: "row 3, column 7",
            write_csv: f"line {point + 2}:",
            write_points: f"line {point + 4},",
            write_blocks: f"line {(3 * 20 * NJ + point) // 5 + 6},",
        }
        for write, place in places.items():
            self.assert_refused(self.load(fields, write=write, **FAST.conditions), place)

    def test_a_structured_grid_that_doubles_back_is_placed(self) -> None:
        order = [*range(5), 6, 5, *range(7, 20)]
        fields = each(lambda values: values[order], sound())
        run = self.load(fields, write=write_points, **FAST.conditions)
        self.assert_refused(run, "the grid doubles back")
        line = int(run.messages.split("line ")[1].split(":")[0])
        self.assertEqual((line - 4) // NJ, 5)

    def test_damaged_text(self) -> None:
        self.edited(write_csv, lambda rows: rows[: NJ + 1], "a single line of points")
        self.edited(write_points, lambda rows: rows[:-1], "ends at line")
        self.edited(write_points, lambda rows: rows + rows[-1:], "more values than")
        for old, new, text in [
            ("F=POINT", "F=POINT, VARLOCATION=([3-7]=CELLCENTERED)", "DATAPACKING=BLOCK"),
            ("J=20", "J=5, K=4", "save one slice"),
            ("J=20", "J=2e12", "too short"),
            ("F=POINT", "F=BLOCK", "flow"),
            (f"I={NJ}, J=20", f"I=20, J={NJ}", "doubles back"),
        ]:
            with self.subTest(new):
                self.edited(write_points, lambda rows: [r.replace(old, new) for r in rows], text)

    def test_damaged_and_foreign_files(self) -> None:
        write_hdf5(self.file, sound())
        whole = self.file.read_bytes()
        for data, text in (
            (whole[:9000], "cut short"),
            (gzip.compress(whole), "gunzip"),
            (b"#!TDV112\1\0\0\0", "Tecplot ASCII"),
            (b"MATLAB 5.0 MAT-file" + bytes(120), "-v7.3"),
            ((535532).to_bytes(4, "little") + bytes(60), "RESTART_ASCII"),
            (b"/* banner */\nFoamFile\n{\n}", "foamToVTK"),
            (b"\x93NUMPY\1\0" + bytes(60), "h5py"),
            (b"CDF\1" + bytes(60), "netCDF"),
            (b"FORMAT\ntype: ensight gold\n", "EnSight"),
            (b"", "holds no table"),
        ):
            self.file.write_bytes(data)
            self.assert_refused(self.read(), text)
        with h5py.File(self.file, "w") as file:
            for name in "xyu":
                file.create_dataset(name, (10**5, 10**5), "f4", chunks=(9, 9))
        self.assert_refused(self.read(), "limit of 20000000 points")

    def test_what_cannot_be_a_boundary_layer(self) -> None:
        f, rest = sound(), only(sound(), "x y v T")
        cases: list[tuple[Fields, dict[str, Any], str]] = [
            (rest | {"speed": f["u"]}, {}, '"/speed", "/v", "/x", "/y". Name it with'),
            (f, {"T": "heat"}, "fields.T: "),
            (rest | {"1/u": f["u"], "2/u": 2 * f["u"]}, {}, "choose one with fields.u"),
            (f | {"T": f["T"][2:, 1:]}, {}, "at the grid's nodes"),
            (f | {"T": f["T"] - 2}, {}, "above zero"),
            (f | {"u": f["u"] + 1}, {}, "no wall"),
            (only(f, "x y u v"), {}, "no temperature"),
            (only(bent(f, 0.2), "x y u T"), {}, "both velocities"),
            (only(f, "x y u T"), {"x": "y", "y": "x"}, "no velocity that way"),
            (f | {"u": f["u"] * FAST.mach}, {}, "total enthalpy"),
            (f | {"u": f["u"] * FAST.speed}, {}, "total enthalpy"),
            (each(lambda values: values[:, :25], f), {}, "ends inside the boundary layer"),
        ]
        for fields, names, text in cases:
            with self.subTest(text):
                write_hdf5(self.file, fields)
                given = {"fields": names} if names else {}
                self.assert_refused(self.read(METRES, **given, **FAST.conditions), text)

    def test_what_the_case_must_say(self) -> None:
        write_hdf5(self.file, sound())
        self.assert_refused(self.read(mach=4.5, temperature_k=65), "unit_reynolds is needed")
        self.assert_refused(self.read(units="si", **FAST.conditions), "the greatest speed is 1")
        self.assert_refused(self.read(axisymmetric=True, **FAST.conditions), "axisymmetric:")
        for domain, text in (
            ({"R_start": 300, "R_end": 500}, "begins at R = 350"),
            ({"R_start": 400, "R_end": 1200}, "lies beyond"),
            ({"x_start_m": 0.1, "x_end_m": 0.2}, "runs from 0.0175 to 0.172857 m"),
        ):
            self.assert_refused(self.read({"domain": domain}, **FAST.conditions), text)


class Warnings(Runner):
    def test_each_doubt_is_raised(self) -> None:
        f, (s, n) = sound(), FAST.grid(20, NJ)
        ripple = 1 + 0.01 * np.random.default_rng(1).uniform(-1, 1, (20, 400))
        fine = FAST.layer(*FAST.grid(20, 400))
        cases: list[tuple[Fields, dict[str, Any], str]] = [
            (f | {"p": 1.05 * f["p"]}, {}, "breaks the equation of state"),
            (each(lambda values: values[:, 2:], f), {}, "breaks no-slip"),
            (FAST.layer(*FAST.grid(20, 40)), {}, "is under-resolved from"),
            (fine | {"u": fine["u"] * ripple}, {}, "is rough"),
            (f | {"u": f["u"] ** (1 + np.arange(20)[:, None] % 2 / 2)}, {}, "along the wall"),
            (f, {"unit_reynolds": 1.4e7}, "balances at 7e+06"),
            (f | {"x": s * 39.37, "y": n * 39.37}, {"x_first_m": 0.01}, "in metres"),
            (f, {"mach": 3.5}, "energy equation"),
            (f | {"T": f["rho"], "rho": f["T"]}, {}, "is not a laminar layer"),
            (f | {"u": f["v"], "v": f["u"]}, {}, "does not conserve mass"),
            (f | {"v": -f["v"]}, {}, "does not conserve mass"),
            (bent(f, 0.3, y_first=0.005), {"axisymmetric": True}, "set axisymmetric to false"),
            (f | {"prandtl": 0.72}, {"prandtl": 0.7}, "the file states 0.72"),
        ]
        for fields, settings, text in cases:
            with self.subTest(text):
                self.assert_warned(self.load(fields, METRES, **FAST.conditions | settings), text)

    def test_separation_is_placed(self) -> None:
        fields = SLOW.layer(*SLOW.grid())
        depth = 1.5 * np.exp(-(((fields["x"] - 0.8) / 0.15) ** 2))
        fields["u"] *= 1 - depth * (1 - fields["u"]) ** 2
        run = self.load(fields, **SLOW.conditions)
        reversed_flow = fields["x"][fields["u"] < 0]
        place = f"is separated from x = {reversed_flow.min():.4g} to {reversed_flow.max():.4g} m"
        self.assert_warned(run, place)
        upstream = self.read({"domain": {"R_start": 400, "R_end": 700}}, **SLOW.conditions)
        self.assertEqual(upstream.summary["warnings"], [])


if __name__ == "__main__":
    unittest.main()
