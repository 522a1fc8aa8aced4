"""The forcing inlet_profile, from tables and from an earlier run."""

import unittest
from typing import Any

import h5py
import numpy as np

from running import Run, Runner
from solutions import FAST, SLOW, Fields, write_csv, write_hdf5

MARCH = {"analysis": "march", "outputs": ["csv", "hdf5"]}
SHORT = MARCH | {
    "domain": {"R_start": 400, "R_end": 600},
    "grid": {"nx": 9, "ny": 61, "y_max": 60, "y_half": 5},
}


def forcing(**settings: Any) -> dict[str, Any]:
    return {"forcings": [{"plugin": "inlet_profile", "file": "flow"} | settings]}


def first_station(run: Run) -> Fields:
    assert run.status == 0, run.messages
    with h5py.File(run.folder / "fields.h5") as file:
        return {"y": file["y"][:]} | {name: file[name][0] for name in "uvwTp"}


def shape(y: Any) -> Any:
    return y * np.exp((0.5j - 1) * y / 3)


def table(top: float = 80) -> Fields:
    y = top * np.linspace(0, 1, 150) ** 2
    return {"y": y, "U_re": shape(y).real, "u_im": shape(y).imag, "T": y * np.exp(-y)}


class Tables(Runner):
    def test_the_inlet_is_the_table(self) -> None:
        in_mm = {"y [mm]": table()["y"] * 0.4} | dict(list(table().items())[1:])
        spellings = [
            dict(zip(names.split(), table().values()))
            for names in (
                "y Re(u) Im(u) Re(T)",
                "y/delta0 u'_re imag(u') T'",
                "y u(real) u(imag) T",
            )
        ]
        for fields in table(), in_mm, *spellings:
            write_csv(self.file, fields)
            q = first_station(self.plate(SLOW, SHORT | forcing()))
            np.testing.assert_allclose(q["u"], shape(q["y"]), atol=1e-6)
            np.testing.assert_allclose(q["T"], q["y"] * np.exp(-q["y"]), atol=1e-5)
            self.assertFalse(q["v"].any() or q["p"].any())
        run = self.plate(SLOW, SHORT | forcing(amplitude=0.25))
        self.assertAlmostEqual(run.stations["u_max"][0], 0.25)

    def test_faults(self) -> None:
        good = table()
        for fields, text in (
            (good | {"y": good["y"][::-1]}, 'line 3: column "y" doubles back'),
            (good | {"y": good["y"] + 1}, "must be the wall's"),
            (good | {"T": np.where(good["y"] > 0, 0, np.nan)}, 'line 2: column "T"'),
            (good | {"y": good["y"] * 4e-4}, "y_m if it is in metres"),
            ({"y_m": good["y"] * 10, "u": good["T"]}, "y if in delta0"),
            ({"y [K]": good["y"], "u": good["T"]}, "should be a length"),
            ({"y+": good["y"], "u": good["T"]}, "no column gives the height"),
            ({"y": good["y"], "|u|": good["T"]}, "no column gives the disturbance"),
            ({"y": good["y"], "speed": good["T"]}, "no column gives the disturbance"),
            ({"y": good["y"], "u [m/s]": good["T"]}, "inlet units"),
            ({"y": good["y"], "u": 0 * good["T"]}, "no disturbance"),
        ):
            write_csv(self.file, fields)
            self.assert_refused(self.plate(SLOW, SHORT | forcing()), text)
        for fields, text in (table(8), "cut off"), (good | {"v_abs": good["T"]}, "not used"):
            write_csv(self.file, fields)
            self.assert_warned(self.plate(SLOW, SHORT | forcing()), text)
        write_csv(self.file, good | {"y": good["y"] / 30})
        self.assertIn("y_mm", self.plate(SLOW, SHORT | forcing()).messages)
        write_hdf5(self.file, good)
        self.assert_refused(self.plate(SLOW, SHORT | forcing()), "expected the fields.h5 of a run")


class EarlierRuns(Runner):
    def test_a_march_goes_on_where_another_was(self) -> None:
        """R = 600 is station 10 of the first, and its unit of length is half as long again."""
        whole = self.plate(SLOW, MARCH | {"grid": {"nx": 43, "ny": 61, "y_max": 90, "y_half": 6}})
        rest = MARCH | forcing(file="1/fields.h5")
        rest["domain"] = {"R_start": 600, "R_end": 1000}
        rest["grid"] = {"nx": 33, "ny": 71, "y_max": 60, "y_half": 5}
        expected = whole.stations["u_max"][10:]
        np.testing.assert_allclose(self.plate(SLOW, rest).stations["u_max"], expected, rtol=0.02)

        rest |= SHORT | {"domain": {"R_start": 1100, "R_end": 1900}}
        self.assert_refused(self.plate(SLOW, rest), "none at 1.21 m")
        rest |= forcing(file="1/fields.h5", x_m=0.5) | {"wave": {"omega": 0.0344}}
        self.assert_warned(self.plate(SLOW, rest), "frequency_hz does not")

    def test_the_disturbance_keeps_its_size_in_si_units(self) -> None:
        before = first_station(self.plate(SLOW, SHORT))
        grid = {"grid": {"nx": 9, "ny": 61, "y_max": 420, "y_half": 35}}
        after = first_station(
            self.plate(FAST, SHORT | grid | forcing(file="1/fields.h5", x_m=0.16))
        )
        speed = SLOW.speed / FAST.speed
        units = {
            "u": speed,
            "v": speed,
            "T": 298 / 65,
            "p": SLOW.density / FAST.density * speed**2,
        }
        for name, unit in units.items():
            size = np.abs(before[name]).max()
            np.testing.assert_allclose(after[name] / unit, before[name], atol=1e-6 * size)


if __name__ == "__main__":
    unittest.main()
