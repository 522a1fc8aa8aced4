"""The march as users meet it: with no grid, with the inlet it chooses, and with its advice."""

import json
import re
import tempfile
import unittest
from pathlib import Path

import numpy as np
from jobs import JOBS, mode, on_cone
from known_wave import WaveTest

EXAMPLES = Path(__file__).resolve().parents[4] / "examples"
SETTING = re.compile(r"grid\.(\w+) (?:to|=) (\d+(?:\.\d+)?(?:e[-+]?\d+)?)")


def example(name, **keys):
    case = json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))
    if "file" in case["baseflow"]:
        case["baseflow"]["file"] = str(EXAMPLES / case["baseflow"]["file"])
    return case | keys


def short_wave(**keys):
    return example("ts_wave", domain={"R_start": 400, "R_end": 700}) | keys


class MarchTest(WaveTest):
    def march(self, case):
        """The summary and the stations."""
        result = self.attempt_text(json.dumps(case | {"outputs": ["csv"]}))
        self.assertEqual(result.status, 0, result.messages)
        summary = json.loads((result.folder / "summary.json").read_text(encoding="utf-8"))
        return summary, np.genfromtxt(result.folder / "stations.csv", delimiter=",", names=True)

    def quietly(self, case):
        summary, stations = self.march(case)
        self.assertEqual(summary["warnings"], [])
        return summary, stations


class Jobs(MarchTest):
    def test_each_is_right_and_raises_no_warning(self):
        for name, job in JOBS.items():
            with self.subTest(name):
                summary, stations = self.quietly(job["case"])
                amplitude = stations[job["column"]]
                found = np.interp(job["R"], stations["R"], amplitude)
                found /= amplitude[0] if "over_inlet" in job else 1
                np.testing.assert_allclose(np.log(found), job["ln"], rtol=0, atol=0.017)
                if "peak_n" in job:
                    self.assertAlmostEqual(summary["peak"]["n_factor"], job["peak_n"], delta=0.017)

    def test_even_steps_on_a_cooled_wall_are_refined_though_they_need_no_poles(self):
        job = JOBS["cooled_mach6"]
        keys = {
            "analysis": {"plugin": "march", "scheme": "bdf2"},
            "grid": {"tolerance": 0.03},
        }
        _, stations = self.quietly(job["case"] | keys)
        found = np.log(np.interp(job["R"], stations["R"], stations["p_wall"]))
        np.testing.assert_allclose(found, job["ln"], rtol=0, atol=0.037)

    def test_short_steps_where_the_edge_passes_mach_1(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        table = Path(scratch.name, "rooftop.csv")
        s = 0.5 * np.linspace(0, 1, 81) ** 2
        rows = np.column_stack([s, (1.3 + 0.4 * s) * np.tanh(s / 0.022)])
        np.savetxt(table, rows, delimiter=",", header="s,ue/vinf", comments="")
        flow = {
            "plugin": "boundary_layer",
            "file": str(table),
            "chord_m": 3,
            "sweep_deg": 25,
        }
        case = {
            "baseflow": flow | {"mach": 0.78, "temperature_k": 218, "unit_reynolds": 6e6},
            "wave": {"omega": 0, "wavelength_z_m": 0.003},
            "domain": {"x_start_m": 0.01, "x_end_m": 0.3},
        }
        chosen, _ = self.quietly(case)
        grid = {"nx": 3000, "ny": 121, "y_max": 200, "y_half": 8}
        short, _ = self.quietly(case | {"grid": grid})
        self.assertAlmostEqual(short["peak"]["n_factor"], chosen["peak"]["n_factor"], delta=0.02)


class Inlet(MarchTest):
    def test_auto_takes_the_mode_that_grows_most(self):
        n = {}
        for name in "auto", "most_unstable", "slow", "fast":
            summary, _ = self.march(on_cone(9.6, 52, 7e6, 300, 200e3, 0.1, 1.2, mode(name)))
            n[name] = summary["peak"]["n_factor"]
        self.assertAlmostEqual(n["auto"], max(n["slow"], n["fast"]), delta=0.01)
        self.assertGreater(n["auto"], n["most_unstable"] + 0.5)

    def test_a_mode_begins_late_at_a_nose(self):
        case = example("swept_wing")
        case["domain"]["x_start_m"] = 0.001
        summary, stations = self.quietly(case)
        (note,) = [text for text in summary["notes"] if "too far upstream" in text]
        begins = float(re.findall(r"x = ([\d.]+) m", note)[0])
        first = np.argmax(stations["u_max"] > 0)
        self.assertAlmostEqual(stations["x_m"][first], begins, delta=1e-5)
        self.assertLess(stations["growth_rate"][first], 0)

        case["domain"]["x_start_m"] = stations["x_m"][first]
        from_there, _ = self.quietly(case)
        self.assertAlmostEqual(
            summary["peak"]["n_factor"], from_there["peak"]["n_factor"], delta=0.02
        )

    def test_growth_at_the_inlet_is_noted(self):
        """At F = 86 the neutral point lies near R = 450."""
        for start, grows in (400, False), (550, True):
            summary, _ = self.quietly(short_wave(domain={"R_start": start, "R_end": 700}))
            self.assertEqual("already growing" in " ".join(summary["notes"]), grows)

    def test_a_passing_rise_at_the_inlet_is_not(self):
        case = on_cone(8, 54, 9e6, 300, 180e3, 0.02, 0.4, mode("auto"))
        case["baseflow"]["half_angle_deg"] = 5
        summary, stations = self.quietly(case | {"equations": {"amplitude": "p_wall"}})
        self.assertGreater(stations["R"][np.argmin(stations["p_wall"])], 700)
        self.assertNotIn("already growing", " ".join(summary["notes"]))


class Amplitudes(MarchTest):
    def test_the_n_factor_follows_the_chosen_amplitude(self):
        for name, power in (
            ("p_wall", 1),
            ("u_max", 1),
            ("layer_energy", 0.5),
            ("energy", 0.5),
        ):
            _, stations = self.quietly(short_wave(equations={"amplitude": name}))
            ln = power * np.log(stations[name][1:])
            self.assertAlmostEqual(stations["n_factor"][-1], ln[-1] - ln.min(), delta=1e-4)

    def test_the_mass_flux_is_the_speed_where_the_density_is_constant(self):
        n = [
            self.quietly(short_wave(equations={"amplitude": name}))[0]["peak"]["n_factor"]
            for name in ("mass_flux", "u_max")
        ]
        self.assertAlmostEqual(n[0], n[1], delta=0.002)

    def test_the_size_of_sound_does_not_depend_on_the_grid(self):
        """Sound of speed u has the pressure u / M, in units of the stream's rho U^2."""
        forcing = {"plugin": "freestream", "waves": "fast_acoustic", "amplitude": 1e-3}
        case = JOBS["sound_subsonic"]["case"] | {"forcings": forcing}
        for y_max in 200, 800:
            keys = {
                "grid": {"y_max": y_max, "nx": 41},
                "domain": {"R_start": 600, "R_end": 620},
            }
            _, stations = self.march(case | keys)
            self.assertAlmostEqual(stations["p_wall"][0] * 0.3 / 1e-3, 1, delta=0.02)

    def test_the_result_is_linear_in_the_amplitude(self):
        usual = self.quietly(short_wave())[1]["u_max"]
        for size in 1e-90, 1e90:
            forcing = {"plugin": "eigenfunction", "amplitude": size}
            scaled = self.quietly(short_wave(forcings=forcing))[1]["u_max"]
            np.testing.assert_allclose(scaled / size, usual, rtol=1e-3)

    def test_an_energy_that_a_number_cannot_hold_is_refused(self):
        for size in 1e-170, 1e170:
            forcing = {"plugin": "eigenfunction", "amplitude": size}
            result = self.attempt_text(json.dumps(short_wave(forcings=forcing)))
            self.assertEqual(result.status, 2)
            self.assertIn("amplitude near 1", result.messages)

    def test_a_field_of_zeros_raises_a_warning(self):
        strip = {
            "plugin": "wall_blowing",
            "centre_m": 0.2,
            "length_m": 0.02,
            "amplitude": 0,
        }
        summary, _ = self.march(short_wave(forcings=strip))
        self.assertIn("zero at every station", " ".join(summary["warnings"]))


class Advice(MarchTest):
    def follow(self, case, words):
        """Gives the grid the values that the warning with these words asks for."""
        (warning,) = [text for text in self.march(case)[0]["warnings"] if words in text]
        advised = {key: float(value) for key, value in SETTING.findall(warning)}
        self.assertTrue(advised or "leave out the grid" in warning, warning)
        left = self.march(case | {"grid": advised and case["grid"] | advised})[0]["warnings"]
        self.assertEqual([text for text in left if words in text], [])

    def test_given_grids(self):
        grid = {"nx": 100, "ny": 61, "y_max": 150, "y_half": 5}
        for nx in 9, 60, 120, 300:
            self.follow(
                short_wave(grid=grid | {"nx": nx}, closure="fixed"),
                "step is too coarse",
            )
        self.follow(short_wave(grid=grid | {"ny": 21}), "does not resolve")
        self.follow(short_wave(grid=grid | {"y_max": 20}), "top of the grid")
        sound = JOBS["sound_subsonic"]["case"]
        self.follow(sound | {"grid": grid | {"step_tolerance": 0.01}}, "step is too coarse")

    def test_the_top_under_sound(self):
        for mach, angle in (0.3, 0), (3, 0):
            case = short_wave(grid={"nx": 300, "ny": 81, "y_max": 25, "y_half": 8})
            case["baseflow"]["mach"] = mach
            case["forcings"] = {
                "plugin": "freestream",
                "waves": "fast_acoustic",
                "angle_deg": angle,
            }
            with self.subTest(mach=mach, angle=angle):
                self.follow(case, "top of the grid")

    def test_a_tolerance_that_given_sizes_hold_back(self):
        for size in {"nx": 20}, {"ny": 31}, {"y_max": 25}, {"step_tolerance": 0.01}:
            with self.subTest(size):
                self.follow(short_wave(grid={"tolerance": 0.003} | size), "out of reach")

    def test_pse_is_told_of_the_projection(self):
        case = example("ts_wave", grid={"tolerance": 0.004})
        (warning,) = self.march(case | {"projection": "none"})[0]["warnings"]
        self.assertIn("use the projection owns_r", warning)
        self.quietly(case | {"projection": "owns_r"})

    def test_a_closure_that_does_not_converge(self):
        closure = {"plugin": "rayleigh", "max_iterations": 1, "tolerance": 1e-13}
        case = short_wave(grid={"nx": 60}, closure=closure)
        self.assertIn("raise closure.max_iterations", self.march(case)[0]["warnings"][0])
        self.quietly(case | {"closure": closure | {"max_iterations": 30}})
        self.quietly(case | {"closure": "fixed", "grid": {"nx": 1500}})

    def test_a_tolerance_out_of_reach_costs_little(self):
        """The effort is counted in solves times nodes."""
        for case in example("ts_wave"), JOBS["mode_s"]["case"]:
            efforts = []
            for tolerance in 0.01, 1e-6:
                summary, _ = self.march(case | {"grid": {"tolerance": tolerance}})
                solves = summary["diagnostics"]["solves_in_all"]
                efforts.append(solves * summary["case"]["grid"]["ny"])
            self.assertIn("out of reach", summary["warnings"][0])
            self.assertLess(efforts[1], 10 * efforts[0])


if __name__ == "__main__":
    unittest.main()
