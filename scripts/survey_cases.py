"""Seeded random cases for the survey: the everyday jobs of the program's users."""

import math
import random
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def between(draw: random.Random, low: float, high: float) -> float:
    """Python promises that random() alone gives the same numbers in every version."""
    return float(f"{low + (high - low) * draw.random():.4g}")


def plate(draw: random.Random, mach: float, cooling: float | None = None) -> Json:
    """A flat plate in a wind tunnel. `cooling` is the wall's temperature over the adiabatic one."""
    temperature = round(max(55.0, 300.0 / (1.0 + 0.2 * mach**2)))
    flow: Json = {"plugin": "flat_plate", "mach": mach, "temperature_k": temperature}
    if cooling is not None:
        adiabatic = temperature * (1.0 + 0.17 * mach**2)
        flow["wall_temperature_k"] = round(max(adiabatic * cooling, 77.0))  # liquid nitrogen
    return flow | {"unit_reynolds": 5e6}


def domain(draw: random.Random, start: float, low: float, high: float) -> Json:
    return {"R_start": start, "R_end": round(start * between(draw, low, high))}


def second_mode_frequency(draw: random.Random, mach: float, reynolds: float) -> float:
    """An F at which the second mode grows near this R: omega times the thickness is about 2.5."""
    return round(between(draw, 0.8, 1.3) * 2.5e6 / ((4.0 + 0.3 * mach**2) * reynolds), 1)


def any_plate(draw: random.Random, _: Path) -> Json:
    regime = draw.random()
    mach = between(draw, *((0.01, 0.9) if regime < 0.4 else (0.9, 2) if regime < 0.6 else (2, 8)))
    cooling = between(draw, 0.3 if mach > 2 else 0.7, 1) if draw.random() < 0.5 else None

    # Low frequencies are the unstable ones, so they are drawn more often.
    steady = draw.random() < 0.07
    frequency = 0 if steady else round(10 + 290 * draw.random() ** 2, 1)
    oblique = steady or draw.random() < 0.5
    return {
        "baseflow": plate(draw, mach, cooling),
        "wave": {"F": frequency, "b": between(draw, 0.03, 0.3) if oblique else 0},
        "domain": domain(draw, between(draw, 300, 700), 1.4, 2.2),
        "equations": {"wall": "adiabatic" if draw.random() < 0.3 else "isothermal"},
        "forcings": ["random" if steady else "eigenfunction"],  # steady streaks are not modes
    }


def swept_cylinder(draw: random.Random, _: Path) -> Json:
    return {
        "baseflow": {
            "plugin": "swept_cylinder",
            "attachment_reynolds": between(draw, 250, 570),
            "sweep_deg": between(draw, 30, 70),
            "curvature": draw.random() < 0.5,
        },
        "wave": {
            "F": between(draw, 20, 300) if draw.random() < 0.5 else 0,
            "beta": between(draw, 0.15, 0.6),
        },
        "domain": domain(draw, between(draw, 130, 400), 2, 6),
    }


def wing(draw: random.Random, folder: Path) -> Json:
    """One side of a section of unit chord: a nose, and then a gentle pressure gradient."""
    swept = draw.random() < 0.5
    nose, level = between(draw, 0.01, 0.03), between(draw, 1.02, 1.2)
    slope = between(draw, 0.0, 0.35) if swept else between(draw, -0.12, 0.15)
    places = [0.7 * (k / 150) ** 2 for k in range(151)]
    rows = [f"{s:.8f} {s / math.hypot(s, nose) * (level + slope * s):.8f}" for s in places]
    table = folder / "speed.dat"
    table.write_text("\n".join(["s ue/vinf", *rows, ""]), encoding="utf-8")

    mach, reynolds = between(draw, 0.05, 0.65), between(draw, 2e6, 1.2e7)
    flow = {"plugin": "boundary_layer", "file": str(table), "mach": mach, "temperature_k": 288}
    flow |= {"unit_reynolds": reynolds, "sweep_deg": between(draw, 20, 50) if swept else 0}
    place = between(draw, 0.1, 0.45)  # where the wave should grow
    if swept:
        frequency = 0 if draw.random() < 0.6 else round(between(draw, 0.05, 0.4) * 340e2 * mach)
        wavelength = float(f"{between(draw, 10, 22) * math.sqrt(0.5 * place / reynolds):.3g}")
        wave = {"frequency_hz": frequency, "wavelength_z_m": wavelength}
    else:
        f = 1.1 * (place * reynolds) ** -0.7
        wave = {"frequency_hz": round(f * 340 * mach * reynolds / (2 * math.pi))}
    start = between(draw, 0.005, 0.04) if swept else between(draw, 0.03, 0.6 * place)
    ends = {"x_start_m": start, "x_end_m": between(draw, 0.45, 0.6)}
    return {"baseflow": flow, "wave": wave, "domain": ends}


def cone(draw: random.Random, _: Path) -> Json:
    mach = between(draw, 5, 10)
    flow = plate(draw, mach, between(draw, 0.3, 1))
    start = between(draw, 900, 2200)
    thinned = start * between(draw, 1.15, 1.5) / math.sqrt(3.0)  # by Mangler's factor
    return {
        "baseflow": flow | {"plugin": "cone", "half_angle_deg": between(draw, 5, 10)},
        "wave": {"F": second_mode_frequency(draw, 0.85 * mach, thinned)},
        "domain": domain(draw, start, 1.4, 1.9),
    }


def cooled_wall(draw: random.Random, _: Path) -> Json:
    mach, cooling = between(draw, 4, 8), between(draw, 0.08, 0.35)
    start = between(draw, 600, 1400)
    thinned = start * between(draw, 1.3, 1.9) * (0.5 + 0.5 * cooling)
    return {
        "baseflow": plate(draw, mach, cooling),
        "wave": {"F": second_mode_frequency(draw, mach, thinned)},
        "domain": domain(draw, start, 1.7, 2.6),
    }


def receptive_plate(draw: random.Random) -> Json:
    """A plate and a wave that grows on it, from ahead of the growth to near its end."""
    if draw.random() < 0.5:
        start = between(draw, 350, 650)
        flow = plate(draw, between(draw, 0.1, 0.7))
        frequency = round(1.1e6 * (start * between(draw, 1.5, 2.0)) ** -1.4, 1)
    else:
        start, mach = between(draw, 300, 600), between(draw, 4, 7)
        flow = plate(draw, mach, between(draw, 0.5, 1))
        frequency = second_mode_frequency(draw, mach, start * between(draw, 1.6, 2.2))
    return {"baseflow": flow, "wave": {"F": frequency}, "domain": domain(draw, start, 1.8, 2.5)}


def strip(draw: random.Random, _: Path) -> Json:
    case = receptive_plate(draw)
    inlet = case["domain"]["R_start"] ** 2 / 5e6
    wavelength = 2 * math.pi / (case["wave"]["F"] * 5.0)  # of the free stream's wave, in metres
    length = min(between(draw, 0.3, 0.9) * wavelength, 0.3 * inlet)
    source = {"plugin": "wall_blowing", "length_m": float(f"{length:.4g}")}
    return case | {"forcings": [source | {"centre_m": between(draw, 1.2 * inlet, 1.5 * inlet)}]}


def free_stream(draw: random.Random, _: Path) -> Json:
    case = receptive_plate(draw)
    kinds = ["fast_acoustic", "vorticity"] + ["slow_acoustic"] * (case["baseflow"]["mach"] > 1)
    waves = [kinds[int(len(kinds) * draw.random())]]
    angle = between(draw, 5, 40) if draw.random() < 0.3 else 0
    source = {"plugin": "freestream", "waves": waves, "angle_deg": angle, "amplitude": 1}
    return case | {"forcings": [source]}


def long_plate(draw: random.Random, _: Path) -> Json:
    mach = between(draw, 0.02, 0.8) if draw.random() < 0.6 else between(draw, 1.5, 3.5)
    frequency = between(draw, 10, 35)
    end = round((1.1e6 / frequency) ** (1 / 1.4) * between(draw, 1.0, 1.3))
    return {
        "baseflow": plate(draw, mach),
        "wave": {"F": frequency, "b": between(draw, 0.04, 0.1) if mach > 1 else 0},
        "domain": {"R_start": between(draw, 350, 600), "R_end": end},
    }


# Each kind of job, with its share of the seeds.
KINDS = [
    (any_plate, 0.26),
    (swept_cylinder, 0.08),
    (wing, 0.18),
    (cone, 0.12),
    (cooled_wall, 0.10),
    (strip, 0.09),
    (free_stream, 0.09),
    (long_plate, 0.08),
]


def random_case(seed: int, folder: Path) -> tuple[str, Json]:
    """The kind's name and the case. Any file that it reads is written into the folder."""
    draw = random.Random(seed)
    place = draw.random()
    for kind, share in KINDS:
        place -= share
        if place < 0:
            break
    return kind.__name__, kind(draw, folder)
