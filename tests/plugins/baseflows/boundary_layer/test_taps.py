"""Tables of wind-tunnel taps give the N-factor of the exact flow that they sample."""

import unittest
from typing import Any

import numpy as np

from sections import STATIONS, Runner, Section, text_of

LIFTING, SYMMETRIC = Section(2), Section(0, centre=-0.08)
NO_Y, SIDE = "has no y, so distances", "first_side"


class Noses(Runner):
    def test_the_stagnation_point_lies_between_taps(self) -> None:
        for alpha, side in (4, "upper"), (-4, "lower"), (-4, "upper"), (4, "lower"):
            section = Section(alpha, centre=-0.12 + 0.02j)
            suction = (alpha > 0) == (side == "upper")
            self.domain["x_end_m"] = 0.2 if suction else 0.55
            self.wave["frequency_hz"] = 900 if suction else 400
            exact = self.exact_n(section, side)
            for x in np.r_[0, STATIONS], STATIONS, np.r_[0, STATIONS[1:]]:
                text = text_of("x/c,y/c,Cp", section.taps(x))
                result = self.read(text, side=side, smoothing=0.01)
                self.assertAlmostEqual(result.n, exact, delta=0.2)
                origin = float(np.interp(section.stagnation, section.s, section.x))
                self.assertAlmostEqual(result.diagnostics["origin_table_x_m"], origin, delta=1e-3)

    def test_a_repeated_nose_row_is_the_origin(self) -> None:
        x = np.r_[0, STATIONS]
        rows = np.r_[SYMMETRIC.side(x, "upper")[::-1], SYMMETRIC.side(x, "lower")]
        radius = -1 / SYMMETRIC.curvature[SYMMETRIC.nose]
        for peaks in (1, 1), (0.975, 0.975), (1.01, 0.99):
            rows[len(x) - 1 : len(x) + 1, 2] = peaks
            shaped = self.read(text_of("x,y,cp", rows))
            bare = self.read(text_of("x,cp", rows[:, ::2]), NO_Y)
            for result in shaped, bare:
                self.assertAlmostEqual(result.diagnostics["origin_table_x_m"], 0, delta=5e-4)
            guessed = float(bare.warnings.split("nose radius of ")[1].split()[0])
            self.assertAlmostEqual(guessed / radius, 1, delta=0.25)

    def test_two_equal_rows_straddle_the_nose(self) -> None:
        rows = Section(0, centre=-0.08, count=160).nodes(every=1)
        exact = self.exact_n(SYMMETRIC)
        for side in "upper", "lower":
            self.assert_n(exact, 0.03, text_of("x,y,cp", rows), side=side)
            self.assert_n(exact, 0.1, text_of("x,cp", rows[:, ::2]), NO_Y, side=side)

    def test_one_side_starts_just_behind_the_nose(self) -> None:
        exact = self.exact_n(LIFTING)
        for first in 0, 0.002:
            rows = LIFTING.side(np.r_[first, 0.006, STATIONS], "upper")
            warnings = ["extrapolated"] * int(rows[0, 2] < 0)
            self.assert_n(exact, 0.2, text_of("x,y,cp", rows), *warnings)
            self.assert_n(exact, 0.2, text_of("x,y,cp", rows[::-1]), *warnings)
            section = self.write_section(LIFTING)
            self.assert_n(exact, 0.2, text_of("x,cp", rows[:, ::2]), *warnings, **section)
        self.read(text_of("x,y,cp", LIFTING.side(STATIONS, "upper")), "extrapolated")
        rows = SYMMETRIC.side(np.linspace(0, 0.9, 60) ** 2, "upper")[:, ::2]
        self.assertIn("coordinates", self.attempt(text_of("x/c,cp", rows)).messages)

    def test_a_curved_wall_keeps_its_sharp_edge(self) -> None:
        x = np.linspace(0, 1, 101)
        rows = np.c_[x, 0.03 * np.tanh(10 * x), 0 * x]
        plate = self.read("x,cp\n0,0\n1,0\n").diagnostics["inlet_delta99_m"]
        curved = self.read(text_of("x,y,cp", rows)).diagnostics["inlet_delta99_m"]
        self.assertAlmostEqual(curved / plate, 1, delta=1e-3)

    def test_cp_on_another_stream_is_noticed(self) -> None:
        rows = LIFTING.taps(np.r_[0, 0.002, 0.006, STATIONS])
        self.assertIn("short of", self.attempt(text_of("x,y,cp", rows * [1, 1, 0.75])).messages)
        self.assert_refused("stagnation", text_of("x,y,cp", rows * [1, 1, -1]))


class Orders(Runner):
    def test_rows_with_y_may_come_in_any_order(self) -> None:
        exact = self.exact_n(LIFTING)
        taps = np.r_[
            LIFTING.side(np.r_[0, STATIONS], "upper")[::-1], LIFTING.side(0.9 * STATIONS, "lower")
        ]
        for rows, within in (taps, 0.1), (LIFTING.nodes(), 0.02):
            for order in (
                rows,
                rows[::-1],
                np.roll(rows, 7, axis=0),
                np.roll(rows, -np.argmin(rows[:, 0]), axis=0),
                rows[np.argsort(rows[:, 0])],
                np.random.default_rng(1).permutation(rows),
                np.r_[rows, rows],
            ):
                self.assert_n(exact, within, text_of("x,y,cp", order))

    def test_rows_without_y_may_start_anywhere(self) -> None:
        exact = self.exact_n(LIFTING)
        upper = LIFTING.side(np.r_[0, STATIONS], "upper")[:, ::2]
        lower = LIFTING.side(STATIONS[:-1], "lower")[:, ::2]
        loop = np.r_[upper[::-1], lower]
        for rows, first in (
            (loop, "upper"),
            (loop[::-1], "lower"),
            (np.roll(loop, -5, axis=0), "upper"),
            (np.roll(loop, 5, axis=0), "lower"),
            (np.r_[upper, lower[::-1]], "upper"),
            (np.r_[upper, lower], "upper"),
            (np.r_[upper[:1], lower, upper], "lower"),
            (np.r_[lower[::-1], upper[::-1]], "lower"),
        ):
            self.assert_n(exact, 0.2, text_of("x,cp", rows), NO_Y, f"{SIDE} to {first} to confirm")
            self.assert_n(exact, 0.2, text_of("x,cp", rows), NO_Y, first_side=first)

    def test_first_side_overrules_the_lift(self) -> None:
        section = Section(-2, centre=-0.08 - 0.04j)
        text = text_of("x,cp", section.taps()[:, ::2])
        exact = self.exact_n(section, "lower")
        self.assert_n(exact, 0.2, text, NO_Y, side="lower", first_side="upper")

    def test_the_file_may_label_its_sides(self) -> None:
        exact = self.exact_n(LIFTING)
        x = np.r_[0, STATIONS]
        upper, lower = LIFTING.side(x, "upper"), LIFTING.side(x, "lower")
        labelled = [
            (f"P{k}", side, *row[::2])
            for k in range(len(x))
            for side, row in (("Lower", lower[k]), ("Upper", upper[k]))
        ]
        labelled[30] = (*labelled[30][:3], "")
        self.assert_n(exact, 0.2, text_of("tap,surface,x/c,Cp", labelled), NO_Y)
        for header in "x/c,Cp lower,Cp upper", "x/c,Cp (lower),Cp (upper)", "x/c,Cpl,Cpu":
            self.assert_n(exact, 0.2, text_of(header, np.c_[x, lower[:, 2], upper[:, 2]]), NO_Y)
        lower[-3:] = np.nan
        self.assert_n(exact, 0.1, text_of("x_u,y_u,Cp_u,x_l,y_l,Cp_l", np.c_[upper, lower]))

    def test_rows_that_make_no_wall_are_refused(self) -> None:
        rows = LIFTING.nodes()
        flap = rows * [0.3, 0.3, 1] + [0.8, -0.08, 0]
        self.assert_refused("one smooth wall", text_of("x,y,cp", np.r_[rows, flap]))
        mixed = np.random.default_rng(1).permutation(LIFTING.taps())
        self.assert_refused("doubles back", text_of("x,cp", mixed[:, ::2]))


class Readings(Runner):
    def test_dead_taps_are_left_out(self) -> None:
        exact = self.exact_n(LIFTING)
        for index in 0, 16, 22, 35:
            for reading in "", "NaN", "-", "#N/A":
                rows = LIFTING.taps().tolist()
                rows[index][2] = reading
                self.assert_n(exact, 0.15, text_of("x,y,cp", rows))
        for indices, number in ([16], 0), ([20], 0), ([0], -999), ([15], 1), ([15, 16], -0.2):
            rows = LIFTING.taps()
            rows[indices, 2] = number
            self.assert_n(exact, 0.15, text_of("x,y,cp", rows), f" {indices[0] + 2}, ")
        rows = LIFTING.taps().tolist()
        rows[30][2] = "(0.02)"
        self.assert_refused('line 32: column "cp" holds digits', text_of("x,y,cp", rows))
        rows = LIFTING.taps()
        rows[::3, 2] = np.nan
        self.assert_refused("at most a quarter", text_of("x,y,cp", rows))

    def test_scatter_is_measured_and_smoothed(self) -> None:
        rows = LIFTING.taps(np.r_[0, 0.002, 0.006, STATIONS])
        rows[:, 2] += 0.005 * np.random.default_rng(1).standard_normal(len(rows))
        self.read(text_of("x,y,cp", rows), "smoothing")
        self.assert_n(self.exact_n(LIFTING), 0.4, text_of("x,y,cp", rows), smoothing=0.01)

    def test_pressures_in_any_form(self) -> None:
        rows = LIFTING.taps()
        clean = self.read(text_of("x,y,cp", rows, form="{:.7f}")).n
        static = 9e4
        dynamic = 0.7 * static * 0.05**2
        speed = 0.05 * np.sqrt(1.4 * 287.05 * 288)
        settings: Any
        for header, factors, offset, settings in (
            ("x,y,-Cp", [1, 1, -1], 0, {}),
            ("x/c [%],y/c [%],Cp", [100, 100, 1], 0, {}),
            ("x [mm],y [mm],C_p [-]", [1e3, 1e3, 1], 0, {}),
            ("x,y,p", [1, 1, dynamic], static, {"pressure_pa": static}),
            ("x,y,p", [1, 1, dynamic], 0, {"pressure_pa": static}),
            ("x,y,p-p_inf [kPa]", [1, 1, dynamic / 1e3], 0, {"pressure_pa": static}),
            ("x,y,p [psig]", [1, 1, dynamic / 6894.757], 0, {"pressure_pa": static}),
            ("x,y,dp [mmH2O]", [1, 1, dynamic / 9.80665], 0, {"pressure_pa": static}),
            ("x,y,p [m^2/s^2]", [1, 1, speed**2 / 2], 0, {}),
            ("x,y,p", [1, 1, speed**2 / 2], 0, {"fields": {"p_kinematic": "p"}}),
            ("a,b,Cp (run 7)", [1, 1, 1], 0, {"fields": {"x": "a", "y": "b", "cp": "Cp (run 7)"}}),
            ("", [1, 1, 1], 0, {"fields": {"x": "1", "y": "2", "cp": "3"}}),
        ):
            text = text_of(header, rows * factors + [0, 0, offset], form="{:.8f}")
            self.assert_n(clean, 0.01, text, **settings)

        # Air at 288 K has a viscosity of 1.789e-5 Pa s.
        gauge = text_of("x,y,p [Pa]", rows * [1, 1, 0.5 * 3e6 * 1.789e-5 * speed])
        self.assert_n(clean, 0.01, gauge, "give baseflow.pressure_pa")
        absolute = text_of("x,y,p [Pa]", rows * [1, 1, dynamic] + [0, 0, static])
        self.assert_refused("give pressure_pa", absolute)

    def test_names_that_are_not_understood(self) -> None:
        rows = LIFTING.taps()
        for header, words in (
            ("x,y,Cp [Pa]", "should be a pure number"),
            ("x/c [mm],y,Cp", "should be a pure number"),
            ("x [K],y,Cp", "should be a length"),
            ("x,y,Cp (x100)", "is not known"),
            ("x,y,1-Cp", "no column gives the edge"),
            ("x,y,Cp'", "no column gives the edge"),
        ):
            self.assert_refused(words, text_of(header, rows))
        text = text_of("x,y,cp", rows)
        self.assert_refused('no column "q"', text, fields={"cp": "q"})
        self.assert_refused("leave out one", text, fields={"cp": "cp", "p": "y"})
        self.assertIn(
            "per cent", self.attempt(text_of("x/c,y/c,Cp", rows * [100, 100, 1])).messages
        )
        self.assertIn("has none", self.attempt(text_of("x [m],y/c,Cp", rows)).messages)

    def test_a_column_for_the_wall_is_used_or_warned_of(self) -> None:
        def plate(name: str, value: float) -> str:
            return text_of(f"x,ue/uinf,{name}", [(0, 1, value), (1, 1, value)])

        heated = self.read(plate("note", 0), wall_temperature_k=330).n
        adiabatic = self.read(plate("note", 0)).n
        self.assertGreater(heated, adiabatic + 0.3)
        self.assert_n(heated, 1e-6, plate("T_surface [K]", 330))
        for name, value in ("skin [degC]", 56.85), ("Temperature", 330), ("Ts", 330):
            self.assert_n(adiabatic, 1e-6, plate(name, value), f'"{name}" may be the wall')
            self.assert_n(heated, 1e-6, plate(name, value), fields={"tw": name})
            self.assert_n(adiabatic, 1e-6, plate(name, value), fields={"tw": "none"})
        self.read(plate("Temperature", 288.1))
        self.read(plate("suction speed", 0.01), "fields.vw")


class Coordinates(Runner):
    def test_a_second_file_gives_the_shape(self) -> None:
        exact = self.exact_n(LIFTING)
        text = text_of("x/c,cp", LIFTING.taps()[:, ::2])
        x = 0.5 - 0.5 * np.cos(np.linspace(0, 3.1, 61))
        upper, lower = LIFTING.side(x, "upper")[:, :2], LIFTING.side(x, "lower")[:, :2]
        selig = np.r_[upper[::-1], lower[1:]]
        for section in (
            text_of("NACA 64-212 (a = 0.6)", selig, " ", "{:.6f}"),
            text_of("Lednicer\n 61.  61.\n", upper, " ") + text_of("", lower, " "),
            text_of("MSES\n -2.0 3.0 -2.5 3.5", selig, "\t"),
            text_of("n,y [mm],x [m]", np.c_[np.arange(121), selig[:, ::-1] * [400, 0.4]]),
            text_of("x;y", 100 * selig[::-1], ";").replace(".", ","),
        ):
            (self.folder / "section").write_text(section)
            self.assert_n(exact, 0.1, text, coordinates="section", first_side="upper")
        in_mm = text_of("x [mm],y [mm],cp", LIFTING.taps() * [2e3, 2e3, 1])
        self.assert_refused("chord_m = 1 m", in_mm, coordinates="section")
        self.wave["frequency_hz"] /= 2
        self.domain = {key: 2 * value for key, value in self.domain.items()}
        self.assert_n(exact, 0.1, in_mm, coordinates="section", chord_m=2, unit_reynolds=1.5e6)

    def test_faults(self) -> None:
        text = text_of("x,y,cp", LIFTING.taps())
        points = LIFTING.nodes()[:, :2]
        for section, words in (
            (text_of("one side", points[:100], " "), "both of its sides"),
            (text_of("short\n 110. 110.", points, " "), "but 201 follow"),
            (text_of("other", points * [1, 1.5], " "), "off the section's outline"),
            (text_of("few", points[::40], " "), "expected from 10"),
        ):
            (self.folder / "section").write_text(section)
            self.assert_refused(words, text, coordinates="section")


if __name__ == "__main__":
    unittest.main()
