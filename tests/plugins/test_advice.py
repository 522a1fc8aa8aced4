"""Following a warning's advice removes the warning: local theory, lhns and the forcings."""

import json
import re
import unittest
from pathlib import Path
from typing import Any

from known_wave import WaveTest

PRESSURES = Path(__file__).resolve().parents[2] / "examples" / "swept_wing_cp.dat"
NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
SETTING = re.compile(rf"(grid|analysis)\.(\w+) to ({NUMBER})")


def plate(mach: float, **keys: Any) -> dict[str, Any]:
    flow = {"plugin": "flat_plate", "mach": mach, "temperature_k": 298, "unit_reynolds": 1e6}
    return flow | keys


def case_of(analysis: str, flow: Any, f: float, start: float, end: float, **keys: Any) -> Any:
    return {
        "baseflow": flow,
        "wave": {"F": f},
        "domain": {"R_start": start, "R_end": end},
        "analysis": {"plugin": analysis},
        "grid": {},
        "outputs": [],
    } | keys


def slow_wave(analysis: str, end: float = 1000, **grid: float) -> Any:
    return case_of(analysis, plate(0.02), 86, 400, end, grid=grid)


def sound(analysis: str, mach: float, angle: float, **grid: float) -> Any:
    forcing = {"plugin": "freestream", "waves": ["fast_acoustic"], "angle_deg": angle}
    return case_of(analysis, plate(mach), 86, 400, 500, grid=grid, forcings=[forcing])


def number_after(words: str, text: str) -> float:
    (number,) = re.findall(f"{words} ({NUMBER})", text)
    return float(number)


class AdviceTest(WaveTest):
    def summary(self, case: Any) -> Any:
        result = self.attempt_text(json.dumps(case))
        self.assertEqual(result.status, 0, result.messages)
        return json.loads((result.folder / "summary.json").read_text(encoding="utf-8"))

    def warning(self, case: Any, words: str) -> str:
        warnings = self.summary(case)["warnings"]
        found = [text for text in warnings if words in text]
        self.assertTrue(found, warnings)
        return str(found[0])

    def check_gone(self, case: Any, words: str) -> None:
        self.assertEqual([text for text in self.summary(case)["warnings"] if words in text], [])

    def follow(self, case: Any, words: str) -> None:
        """Gives each key the number that the warning with these words asks for."""
        settings = SETTING.findall(self.warning(case, words))
        self.assertTrue(settings)
        for section, key, value in settings:
            case[section][key] = float(value)
        self.check_gone(case, words)


class LocalTheory(AdviceTest):
    def test_nodes(self) -> None:
        self.follow(slow_wave("lst", nx=21, ny=31), "does not resolve")
        self.follow(case_of("lst", "mach45", 220, 400, 1200, grid={"ny": 61}), "does not resolve")

    def test_top(self) -> None:
        self.follow(slow_wave("lst", nx=21, y_max=25), "too low")

    def test_grid_that_cannot_hold_the_mode(self) -> None:
        self.follow(slow_wave("lst", nx=21, ny=15, y_half=40), "cannot hold")

    def test_mode_that_ends(self) -> None:
        case = case_of("lst", plate(6, temperature_k=60, wall_temperature_k=60), 100, 500, 2500)
        end = number_after("end the domain at x =", self.warning(case, "the mode ends"))
        self.check_gone(case | {"domain": {"R_start": 500, "x_end_m": end}}, "the mode ends")

    def test_mode_that_grows_less_than_another(self) -> None:
        case = case_of("lst", "mach45", 220, 400, 1200)
        fast = case | {"analysis": {"plugin": "lst", "mode": "fast"}}
        self.assertIn("leave out analysis.mode", self.warning(fast, "another mode"))
        self.check_gone(case, "another mode")

    def test_each_of_two_modes_leads_somewhere(self) -> None:
        flow = plate(6, temperature_k=60, wall_temperature_k=200)
        summary = self.summary(case_of("lst", flow, 8, 600, 20000, wave={"F": 8, "b": 0.01}))
        self.assertIn("another mode", " ".join(summary["notes"]))
        self.assertNotIn("another mode", " ".join(summary["warnings"]))


class Elliptic(AdviceTest):
    def test_step(self) -> None:
        self.follow(slow_wave("lhns", nx=11, ny=25, y_max=90, y_half=3), "the step is too coarse")

    def test_nodes(self) -> None:
        self.follow(slow_wave("lhns", nx=31, ny=25, y_max=90, y_half=3), "does not resolve")

    def test_top(self) -> None:
        self.follow(slow_wave("lhns", nx=31, ny=41, y_max=35, y_half=3), "the top of the grid")

    def test_top_under_free_stream_sound(self) -> None:
        for mach, y_half in (0.3, 10), (3, 8):
            with self.subTest(mach=mach):
                case = sound("lhns", mach, 40, nx=15, ny=31, y_max=25, y_half=y_half)
                case["analysis"]["sponge_scale"] = 8 if mach < 1 else 1
                self.follow(case, "send waves back")

    def test_sponge(self) -> None:
        case = slow_wave("lhns", nx=31, ny=25, y_max=90, y_half=3)
        case["analysis"]["sponge_scale"] = 0.1
        self.follow(case, "a sponge reflects")
        self.follow(sound("lhns", 0.3, 40, nx=15, ny=31, y_max=120, y_half=10), "a sponge reflects")

    def test_base_flow_that_ends(self) -> None:
        """The layer on this wing separates at x = 0.79 m."""
        wing = {"plugin": "boundary_layer", "file": str(PRESSURES), "side": "upper", "chord_m": 1.2}
        case = slow_wave("lhns", nx=61, ny=41) | {
            "baseflow": wing | {"mach": 0.1, "temperature_k": 293, "unit_reynolds": 2.3e6},
            "wave": {"frequency_hz": 450},
            "domain": {"x_start_m": 0.3, "x_end_m": 0.782},
        }
        warning = self.warning(case, "the base flow stops")
        case["domain"]["x_end_m"] = number_after("end the domain at x =", warning)
        self.check_gone(case, "the base flow stops")

    def test_mode_that_begins_late(self) -> None:
        """There is no mode at all at this inlet, so the first run also fails."""
        words = "not yet a discrete mode"
        case = case_of("lhns", plate(0.02), 30, 150, 1200, grid={"nx": 31, "ny": 41})
        said = self.attempt_text(json.dumps(case)).messages
        self.assertIn(words, said)
        start = number_after("domain.x_start_m to", said)
        self.check_gone(case | {"domain": {"x_start_m": start, "R_end": 1200}}, words)

        spectrum = case | {"analysis": "spectrum", "grid": {"nx": 2, "ny": 41}}
        self.assertEqual(self.summary(spectrum)["warnings"], [])


class Forcings(AdviceTest):
    def test_random_profile(self) -> None:
        for grid in {"nx": 21, "ny": 31}, {"nx": 21, "ny": 15, "y_max": 300, "y_half": 1}:
            case = slow_wave("march", 420, **grid) | {"forcings": ["random"]}
            self.follow(case, "the random profile")

    def test_strip(self) -> None:
        strip = {"plugin": "wall_blowing", "centre_m": 0.19, "length_m": 0.013}
        for grid in {"nx": 21.0}, {"nx": 21.0, "step_tolerance": 0.01}:
            case = slow_wave("march", 500, ny=41, **grid) | {"forcings": [strip]}
            self.follow(case, "the blowing strip")

    def test_oblique_wave_at_the_top(self) -> None:
        self.follow(sound("march", 4.5, 30, nx=21, ny=41, y_max=300, y_half=25), "to a wavelength")

    def test_stream_that_changes(self) -> None:
        flow = plate(0.1, plugin="falkner_skan", hartree=0.5)
        case = sound("march", 0.1, 20, nx=41, ny=61) | {"baseflow": flow}
        case["forcings"][0]["angle_deg"] = number_after(
            "angle_deg =", self.warning(case, "the stream differs")
        )
        self.check_gone(case, "the stream differs")


if __name__ == "__main__":
    unittest.main()
