"""spectrum.csv against published eigenvalues, the characteristics, and gains in closed form."""

import json
import unittest
from typing import Any

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from spectra import C, GRID, LISTED, MINUS, PLATE, PLUS, SpectrumTest, listed_ratio, read


class Eigenvalues(SpectrumTest):
    def test_published_second_mode_grows_and_travels_downstream(self) -> None:
        """Balakumar and Malik's case, as computed by Xi, Ren and Fu (arXiv 2006.05970)."""
        folder = self.run_with(
            baseflow=PLATE | {"mach": 4.5, "temperature_k": 61.584, "sutherland_k": 110.33},
            wave={"omega": 0.2},
            domain={"R_start": 1000},
            grid={"ny": 151, "y_max": 70, "y_half": 13},
        )
        table = read(folder, "spectrum")
        miss = abs(table["alpha"] - (0.220199 - 0.003098j))
        self.assertLess(miss.min(), 2e-5)
        self.assertEqual(table["direction"][miss.argmin()], "downstream")
        self.assertAlmostEqual(table["gain"][miss.argmin()], 1, delta=1e-4)

    def test_one_family_of_subsonic_waves_in_four_or_five_runs_upstream(self) -> None:
        for b, families in ((0, 4), (0.1, 5)):
            folder = self.run_with(wave={"F": 86, "b": b}, projection="none")
            header = (folder / "spectrum.csv").read_text().partition("\n")[0]
            self.assertEqual(header, "R,alpha_re,alpha_im,direction,gain_re,gain_im,x")
            table = read(folder, "spectrum")
            upstream = table["direction"] == "upstream"
            nodes = GRID["ny"] - 1  # the wall's values are given
            self.assertEqual((upstream.sum(), upstream.size), (nodes, families * nodes))
            deep = abs(table["alpha_im"]) > 0.02
            assert_array_equal(upstream[deep], table["alpha_im"][deep] < 0)
            assert_allclose(table["R"], 600)
            assert_allclose(table["gain"], 1, atol=1e-14)
            self.assertFalse((folder / "recursion.csv").exists())

    def test_stations_hold_the_mode_of_local_theory(self) -> None:
        domain = {"R_start": 400, "R_end": 900}
        folder = self.run_with(domain=domain, projection="none")
        local = self.run_with(domain=domain, grid=GRID | {"nx": 5}, analysis="lst")
        table, expected = read(folder, "spectrum"), read(local, "stations")
        assert_allclose(read(folder, "stations")["alpha"], expected["alpha"], rtol=1e-8)
        assert_array_equal(np.unique(table["x"]), expected["x"])
        for x, alpha in zip(expected["x"], expected["alpha"]):
            self.assertLess(abs(table["alpha"] - alpha)[table["x"] == x].min(), 1e-9)

    def test_other_equations_move_the_mode_by_the_order_of_one_over_r(self) -> None:
        (local,) = read(self.run_with(projection="none"), "stations")["alpha"]
        for choice in ({"terms": "non_parallel"}, {"pencil": "first_order"}):
            folder = self.run_with(analysis={"plugin": "spectrum"} | choice, projection="none")
            miss = abs(read(folder, "spectrum")["alpha"] - local).min()
            self.assertTrue(1e-3 / 600 < miss < 3 / 600, (choice, miss))

    def test_flow_with_no_discrete_mode(self) -> None:
        folder = self.run_with(wave={"F": 0, "b": 0.5}, projection="exact")
        notes = json.loads((folder / "summary.json").read_text())["notes"]
        self.assertIn("the case has no mode", notes[0])
        self.assertTrue(np.isnan(read(folder, "stations")["alpha"]).all())
        self.assertEqual(set(read(folder, "spectrum")["direction"]), {"downstream", "upstream"})

    def test_unreasonable_work_is_refused(self) -> None:
        long = {"R_start": 400, "R_end": 900}
        refusals: list[tuple[dict[str, Any], str]] = [
            ({"grid": {"ny": 2001}}, "keep it to 1259"),
            ({"grid": {"nx": 4000, "ny": 121}, "domain": long}, "leave nx out"),
            ({"wave": {"alpha": 0.1}}, "needs a frequency"),
        ]
        for keys, advice in refusals:
            result = self.attempt_with(**keys)
            self.assertEqual(result.status, 2)
            self.assertIn(advice, result.messages)


class Gains(SpectrumTest):
    def test_listed_filter(self) -> None:
        folder = self.run_with(projection=LISTED)
        table, recursion = read(folder, "spectrum"), read(folder, "recursion")
        assert_allclose(table["gain"], 1 / (1 + listed_ratio(table["alpha"])), rtol=1e-12)
        plus, minus, poles = (
            recursion["beta"][recursion["role"] == role] for role in ("plus", "minus", "pole")
        )
        assert_array_equal([plus, minus], [PLUS, MINUS])
        assert_allclose(listed_ratio(poles), [-1, -1], rtol=1e-10)
        assert_array_equal(recursion["c"], C)

    def test_projection_that_does_not_describe_itself(self) -> None:
        table = read(self.run_with(projection="resolvent"), "spectrum")
        assert_allclose(table["gain"], 1 / (table["alpha"] - (0.3 - 0.2j)), rtol=1e-5)

    def test_exact_projection(self) -> None:
        table = read(self.run_with(projection="exact"), "spectrum")
        assert_allclose(table["gain"], table["direction"] == "downstream", atol=1e-8)

    def test_chosen_filter_parts_what_a_step_resolves(self) -> None:
        poles = []
        for step in (0.2, 20):
            folder = self.run_with(analysis={"plugin": "spectrum", "step": step})
            table = read(folder, "spectrum")
            resolved = abs(table["alpha"] - read(folder, "stations")["carrier"]) * step < 1
            error = abs(table["gain"] - (table["direction"] == "downstream"))
            self.assertLess(error[resolved].max(), 0.1)
            poles.append(abs(read(folder, "recursion")["beta"]).max())
        self.assertGreater(poles[0], poles[1])  # a shorter step resolves more


class Amplitudes(SpectrumTest):
    def test_any_amplitude_is_accepted_and_zeros_are_explained(self) -> None:
        strip = {"plugin": "wall_blowing", "centre_m": 0.4, "length_m": 0.05}
        result = self.attempt_with(
            domain={"R_start": 600, "R_end": 700},
            grid={"nx": 2, "ny": 21},
            equations={"amplitude": "p_wall"},
            forcings=[strip],
        )
        self.assertEqual(result.status, 0, result.messages)
        self.assertFalse(read(result.folder, "stations")["u_max"].any())
        self.assertIn("amplitudes are zero: no forcing gives one", result.messages)


if __name__ == "__main__":
    unittest.main()
