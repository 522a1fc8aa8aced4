"""The walls that solvers and plotting programs save."""

import unittest
from pathlib import Path
from typing import Any

import numpy as np

from sections import Runner, Section, text_of

SECTION = Section(2)
NO_Y = "has no y, so distances"


class Layouts(Runner):
    def setUp(self) -> None:
        super().setUp()
        self.exact = self.exact_n(SECTION)
        self.rows = SECTION.nodes()
        self.mixed = np.random.default_rng(2).permutation(self.rows)

    def test_su2_in_each_scaling(self) -> None:
        """Its CSV has only the conservative variables, in the order of the mesh."""
        x, y, cp = self.mixed.T
        header = '"PointID","x","y","Density","Momentum_x","Momentum_y","Energy"'
        for static, density in (101325, 1.2), (1, 1), (1 / 1.4, 1), (1 / (1.4 * 0.05**2), 1):
            for slip in 0, 1:
                p = static * (1 + 0.7 * 0.05**2 * cp)
                speed = slip * 0.05 * np.sqrt(1.4 * static / density * (1 - cp))
                energy = p / 0.4 + density * speed**2 / 2
                momenta = np.outer(density * speed, [0.8, 0.6])
                rows = np.c_[np.arange(len(x)), x, y, density + 0 * x, momenta, energy]
                text = text_of(header, rows, ", ", "{:.15e}")
                self.assert_n(self.exact, 0.05, text)
                self.assert_n(self.exact, 0.02, text, pressure_pa=static)

    def test_a_scaled_pressure_is_not_taken_for_a_ratio(self) -> None:
        self.assert_refused("give pressure_pa", "x,p\n0,0.7143\n1,0.7143\n")

    def test_paraview(self) -> None:
        x, y, cp = self.mixed.T
        header = '"Velocity:0","Pressure_Coefficient","Points:0","Points:1","Points:2"'
        self.assert_n(self.exact, 0.02, text_of(header, np.c_[0 * x, cp, x, y, 0 * x]))
        thick = np.r_[np.c_[0 * x, cp, x, 0 * x, y], np.c_[0 * x, cp, x, 0 * x + 0.1, y]]
        self.assert_n(self.exact, 0.02, text_of(header, thick))
        self.read(text_of(header, np.c_[0 * x, cp, x, y, 0.3 * x]), "fields.y")

    def test_a_velocity_at_the_wall_is_not_the_edge_speed(self) -> None:
        x, y, cp = self.rows.T
        for u in 0 * x, 0.8 * np.sqrt(1 - cp):
            rows = np.c_[x, y, u, 0.75 * u, 1 + 0.7 * 0.05**2 * cp]
            self.assert_n(self.exact, 0.02, text_of("x,y,u,v,p", rows, form="{:.10f}"))

    def test_xflr5(self) -> None:
        """It rounds x to four decimals and Cp to three. An inviscid run leaves Cpv at zero."""
        x, _, cp = SECTION.nodes(every=25).T
        q = np.sqrt(1 - cp)
        spaced = (
            "Alpha =   2.0,  Re =  3000000,  Ma = 0.0500,  ACrit = 9.0\n\n   x  Cpi  Cpv  Qi  Qv"
        )
        commas = "Alpha =,   2.0,  Re =, 3000000,  Ma =, 0.0500,  ACrit =, 9.0\n\nx,Cpi,Cpv,Qi,Qv"
        for header, separator in (spaced, "  "), (commas, ","), (spaced, ","):
            for cpi, cpv in (0.9 * cp, cp), (cp, 0 * cp):
                rows = [(f"{a:.4f}", *rest) for a, *rest in zip(x, cpi, cpv, q, q)]
                text = text_of(
                    "xflr5 v6.47\nfoil 1\nT1_Re3.000\n" + header, rows, separator, "{:.3f}"
                )
                self.assert_n(self.exact, 0.15, text, NO_Y)
                self.assert_n(self.exact, 0.1, text, **self.write_section(SECTION))

    def test_tecplot(self) -> None:
        names = 'TITLE = "run"\nVARIABLES = "x/c", "y/c", "-Cp"\n'
        rows, count = self.rows * [1, 1, -1], len(self.rows)
        links = "".join(f"{k} {k + 1}\n" for k in range(1, count))
        middles = np.c_[SECTION.ue[10::20] ** 2 - 1].T
        segments = f"NODES={count}, ELEMENTS={count - 1}, ZONETYPE=FELINESEG"
        other = text_of('zone t="alpha=0"', Section(0).nodes() * [1, 1, -1], " ")
        both = names + other + text_of('zone t="alpha=2"', rows, " ")
        parts = names + text_of("ZONE", rows[:70], " ") + text_of("ZONE", rows[69:], " ")
        settings: Any
        for text, settings in (
            (names + text_of('zone, t="run 1"', rows, " "), {}),
            (names + text_of(f"ZONE I={count}, DATAPACKING=BLOCK", rows.T, " "), {}),
            (names + text_of(f"ZONE {segments}, DATAPACKING=POINT", rows, "\t") + links, {}),
            (
                names
                + text_of(f"ZONE {segments}, VARLOCATION=([3]=CELLCENTERED)", rows.T[:2], " ")
                + text_of("", middles, " ")
                + links,
                {},
            ),
            (both, {"zone": "alpha=2"}),
            (both, {"zone": "2"}),
            (parts, {"zone": "all"}),
        ):
            self.assert_n(self.exact, 0.03, text, **settings)
        self.assert_refused('1 "alpha=0", 2 "alpha=2"', both)
        self.assert_refused("matches no title", both, zone="alpha=4")

        x = np.linspace(0, 0.98, 40) ** 2
        sides = [
            text_of(f'ZONE T="{side} surface"', SECTION.side(x, side)[:, ::2], " ")
            for side in ("lower", "upper")
        ]
        self.assert_n(self.exact, 0.15, "VARIABLES = x, cp\n" + "".join(sides), NO_Y)


class Xfoil(Runner):
    """The files in xfoil/ are XFOIL 6.99's for a NACA 2412 at 2 degrees and Re = 3e6.
    `scripts/validate_xfoil.py --keep FOLDER` makes them among others."""

    def test_cpwr_agrees_with_dump(self) -> None:
        folder = Path(__file__).parent / "xfoil"
        section = {"coordinates": str(folder / "naca2412.dat")}
        for name, mach in ("0", 0.02), ("0.6", 0.6):
            dump, cpwr = (
                (folder / f"naca2412_mach{name}.{kind}").read_text() for kind in ("dump", "cp")
            )
            for side, end, frequency in ("upper", 0.25, 15e3), ("lower", 0.6, 6e3):
                self.domain["x_end_m"] = end
                self.wave["frequency_hz"] = frequency * mach
                n = self.read(dump, mach=mach, side=side).n
                self.assertGreater(n, 2)
                self.assert_n(n, 0.02, cpwr, mach=mach, side=side, **section)
                self.assert_n(n, 0.2, cpwr, NO_Y, mach=mach, side=side)
        self.assert_refused("beyond the stagnation pressure", cpwr, mach=0.1)


if __name__ == "__main__":
    unittest.main()
