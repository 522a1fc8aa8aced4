"""Measures how a study scales on threads and on MPI ranks, and its overheads. Use a quiet machine.

usage: python3 bench/study.py build/mowns [speed | overheads]...     (both by default)
"""

import ctypes
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, NamedTuple

CASE = str(Path(__file__).resolve().parents[1] / "examples" / "ts_wave.json")
ROUNDS = 3
TICKETS = 2000

# This machine alone, over shared memory.
MPIRUN = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", "2"]
MPIRUN += ["--mca", "pml", "ob1", "--mca", "btl", "self,vader"]
MPIRUN += ["--mca", "oob_tcp_if_include", "lo"]
MPIRUN += ["--allow-run-as-root"] if os.geteuid() == 0 else []


class Times(NamedTuple):
    clock: float
    processor: float


def timed(*commands: list[str]) -> Times:
    """Runs the commands side by side."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
    for process in [subprocess.Popen(words, stderr=subprocess.DEVNULL) for words in commands]:
        if process.wait() != 0:
            sys.exit(f"failed: {process.args!r}")
    clock, after = time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    return Times(clock, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def command(mowns: str, folder: Path, study: dict[str, Any], threads: int = 1) -> list[str]:
    """One that runs the study into an empty folder."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    path = folder / "study.json"
    path.write_text(json.dumps({"case": CASE} | study), encoding="utf-8")
    return [mowns, "study", str(path), "--quiet", "--out", str(folder), "--threads", str(threads)]


def sweep(frequencies: int) -> dict[str, Any]:
    return {
        "set": {"domain.R_end": 900, "grid.nx": 300, "grid.ny": 121},
        "vary": {
            "wave.F": {"from": 50, "to": 110, "count": frequencies},
            "wave.b": {"from": 0, "to": 0.2, "count": 5},
        },
    }


def speed(mowns: str, folder: Path) -> None:
    """Two programs with half of the sweep each show what the machine itself allows."""
    a, b = folder / "a", folder / "b"
    ways: dict[str, Callable[[], Times]] = {
        "One thread": lambda: timed(command(mowns, a, sweep(40))),
        "Two threads": lambda: timed(command(mowns, a, sweep(40), threads=2)),
        "Two ranks": lambda: timed(MPIRUN + command(mowns, a, sweep(40))),
        "Two separate half sweeps": lambda: timed(*(command(mowns, f, sweep(20)) for f in (a, b))),
    }
    rounds = [{name: way() for name, way in ways.items()} for _ in range(ROUNDS)]
    best = {name: min(times[name] for times in rounds) for name in ways}
    print(
        "| 200 waves | Seconds | Speed-up | Processor time over one thread's |\n|---|---|---|---|"
    )
    one = best["One thread"]
    for name, (clock, processor) in best.items():
        print(
            f"| {name} | {clock:.1f} | {one.clock / clock:.2f} | {processor / one.processor:.2f} |"
        )
    print()


class Team(ctypes.Structure):
    """mowns_team."""

    _fields_ = [
        ("context", ctypes.c_void_p),
        ("rank", ctypes.c_int),
        ("size", ctypes.c_int),
        ("take", ctypes.CFUNCTYPE(ctypes.c_size_t, ctypes.c_void_p)),
        ("meet", ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_char_p)),
    ]


class Module(ctypes.Structure):
    """mpi_module."""

    _fields_ = [
        ("join", ctypes.CFUNCTYPE(ctypes.c_int, ctypes.POINTER(Team), ctypes.c_char_p)),
        ("leave", ctypes.CFUNCTYPE(None, ctypes.POINTER(Team))),
    ]


def tickets(mowns: str) -> None:
    """Under mpirun. Rank 1 prints the median time from asking for a run to getting it."""
    library = ctypes.CDLL(
        str(Path(mowns).resolve().parent / "tools/cli/study/mpi.so"), ctypes.RTLD_GLOBAL
    )
    module, team = Module.in_dll(library, "mowns_study_mpi"), Team()
    error = ctypes.create_string_buffer(4096)
    if module.join(team, error) != 0:
        sys.exit(error.value.decode())
    waits = []
    for _ in range(TICKETS * team.rank):
        start = time.monotonic()
        team.take(team.context)
        waits.append(time.monotonic() - start)
    team.meet(team.context, 0, error)
    module.leave(team)
    if waits:
        print(sorted(waits)[TICKETS // 2])


def resumed(mowns: str, folder: Path, runs: int, launcher: list[str]) -> Times:
    """A study with nothing left to do does all the serial work, and a little more."""
    cheap = {"grid.nx": 300, "grid.ny": 11, "projection": "none", "closure": "fixed"}
    cheap |= {"forcings": "random", "analysis.scheme": "bdf1", "domain.R_end": 2000}
    study = {"set": cheap, "vary": {"wave.F": {"from": 400, "to": 500, "count": runs}}}
    words = launcher + command(mowns, folder / "a", study)
    return min((timed(words) for _ in range(ROUNDS + 1)), key=lambda times: times.processor)


def overheads(mowns: str, folder: Path) -> None:
    few, many = (resumed(mowns, folder, runs, []).processor for runs in (400, 1200))
    serial = (many - few) / 800
    start = resumed(mowns, folder, 2, MPIRUN).clock + few - 400 * serial
    ticket = float(subprocess.check_output([*MPIRUN, sys.executable, __file__, mowns, "tickets"]))
    print("| Overhead | Measured |\n|---|---|")
    print(f"| Starting MPI, and the report | {start:.2f} s |")
    print(f"| Serial work for a run of 300 stations | {1e3 * serial:.2f} ms |")
    print(f"| A request for work, there and back | {1e3 * ticket:.2f} ms |\n")

    print("| Runs | Seconds a run | Speed-up on 100 ranks | On 1000 |\n|---|---|---|---|")
    for runs, each in [(10_000, 0.2), (10_000, 2), (10_000, 20), (100_000, 20)]:
        alone = runs * (serial + each)
        gains = [
            alone / (start + runs * (serial + ticket + max(each / ranks, ticket)) + each)
            for ranks in (100, 1000)
        ]
        print(f"| {runs} | {each} | {gains[0]:.0f} | {gains[1]:.0f} |")


def main() -> None:
    parts = {"speed": speed, "overheads": overheads}
    if sys.argv[2:] == ["tickets"]:
        tickets(sys.argv[1])
        return
    if len(sys.argv) < 2 or set(sys.argv[2:]) - set(parts):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or parts:
            parts[name](sys.argv[1], Path(folder))


if __name__ == "__main__":
    main()
