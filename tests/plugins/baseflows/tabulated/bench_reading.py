"""Measures how the time and memory of reading a flow grow with the file.

Usage: python3 tests/plugins/baseflows/tabulated/bench_reading.py build/mowns
"""

import json
import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

FORMATS = {"HDF5": 0, "CSV": 1, "Tecplot point": 2, "Tecplot block": 3}
GRIDS = [(20, 100), (245, 496), (2450, 496), (775, 1570)]
CASE = {
    "baseflow": {"plugin": "tabulated", "file": "flow"},
    "wave": {"F": 220},
    "domain": {"R_start": 400, "R_end": 1000},
}


def write(path: Path, writer: int, ni: int, nj: int) -> None:
    # Imported in a child, because a program's peak memory starts from that of its parent.
    from solutions import FAST, WRITERS, bent

    fields = FAST.in_si(FAST.layer(*FAST.grid(ni, nj, top=20)))
    WRITERS[writer](path, bent(fields, 0.02, -0.1), True)


def measure(mowns: str, folder: Path, writer: int, grid: tuple[int, int]) -> tuple[float, ...]:
    """The file's megabytes, and the least processor seconds and megabytes of three checks."""
    child = multiprocessing.Process(target=write, args=(folder / "flow", writer, *grid))
    child.start()
    child.join()
    (folder / "case.json").write_text(json.dumps(CASE), encoding="utf-8")
    silent = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    rounds = []
    for _ in range(3):
        command = [mowns, "check", str(folder / "case.json")]
        _, status, used = os.wait4(
            os.posix_spawn(mowns, command, os.environ, file_actions=silent), 0
        )
        if status != 0:
            sys.exit(f"mowns refused the grid of {grid}")
        rounds.append((used.ru_utime + used.ru_stime, used.ru_maxrss / 1e3))
    return ((folder / "flow").stat().st_size / 1e6, *min(rounds))


def main(mowns: str) -> None:
    print("| Format | Points | File, MB | Seconds | Memory, MB | Time ratio | Memory ratio |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, writer in FORMATS.items():
            idle, *found = [measure(mowns, Path(folder), writer, grid) for grid in GRIDS]
            for (ni, nj), (size, seconds, memory) in zip(GRIDS[1:], found):
                time_ratio = (seconds - idle[1]) / (found[0][1] - idle[1])
                memory_ratio = (memory - idle[2]) / (found[0][2] - idle[2])
                print(
                    f"| {name} | {ni} × {nj} | {size:.1f} | {seconds:.2f} | {memory:.0f} "
                    f"| {time_ratio:.1f} | {memory_ratio:.1f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main(sys.argv[1])
