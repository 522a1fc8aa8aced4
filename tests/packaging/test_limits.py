#!/usr/bin/python3
"""Under a cap of 2 GB, input past a limit is refused, and memory grows no faster than the grid.

Usage: test_limits.py PROGRAM EXAMPLE
"""

import os
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

PROGRAM, EXAMPLE = sys.argv[1:3]
CAP = 2 * 10**9
MOST_BYTES = 4 << 20


class Outcome(NamedTuple):
    status: int
    message: str
    kilobytes: int


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))


class Limits(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_case(self, path: str, *settings: str) -> Outcome:
        command = [PROGRAM, "run", path, "--quiet", *(f"--set={one}" for one in settings)]
        with subprocess.Popen(
            command, cwd=self.folder, stderr=subprocess.PIPE, text=True, preexec_fn=cap_memory
        ) as child:
            assert child.stderr
            message = child.stderr.read()
            _, status, usage = os.wait4(child.pid, 0)
        return Outcome(os.waitstatus_to_exitcode(status), message, usage.ru_maxrss)

    def assert_refused(self, outcome: Outcome, cause: str) -> None:
        self.assertIn(cause, outcome.message)
        self.assertEqual(outcome.status, 2)
        self.assertFalse((self.folder / "results").exists())

    def test_past_the_limits(self) -> None:
        self.assert_refused(self.run_case("/dev/zero"), "limit of 4 MiB")
        self.assert_refused(self.run_case(EXAMPLE, "grid.nx=1000001"), "[1, 1000000]")
        self.assert_refused(self.run_case(EXAMPLE, "grid.ny=1e15"), "[11, 10001]")
        self.assert_refused(self.run_case(EXAMPLE, "title=" + "[" * 50000, "a=1"), "unknown key")

    def test_the_worst_files_within_the_limit(self) -> None:
        for start, piece, end, cause in (
            (b"", b"[", b"", "deeper than the limit of 32"),
            (b'{"outputs": [', b"{},", b"]}", "over the limit of 64"),
            (b"{", b'"a": 1,', b"}", "more mistakes"),
        ):
            with (self.folder / "large.json").open("wb") as file:
                file.write(start)
                for _ in range(MOST_BYTES // len(piece) // 1000 - 1):
                    file.write(piece * 1000)
                file.write(end)
            self.assert_refused(self.run_case("large.json"), cause)

    def test_memory_at_ten_times_the_size(self) -> None:
        def kilobytes(nx: int, ny: int) -> int:
            outcome = self.run_case(EXAMPLE, f"grid.nx={nx}", f"grid.ny={ny}", "domain.R_end=500")
            self.assertEqual(outcome.status, 0, outcome.message)
            return outcome.kilobytes

        usual = kilobytes(150, 121)
        self.assertLess(kilobytes(1500, 121), 2 * usual)
        self.assertLess(kilobytes(150, 1210), 10 * usual)

    def test_blas_starts_no_threads(self) -> None:
        """Each would reserve 128 MiB, so that on many cores nothing could run under the cap."""
        pipe = self.folder / "pipe.json"
        os.mkfifo(pipe)
        command = [PROGRAM, "check", "--quiet", str(pipe)]
        with subprocess.Popen(command, env={"OPENBLAS_NUM_THREADS": "2"}) as child:
            with pipe.open("wb") as case:
                threads = os.listdir(f"/proc/{child.pid}/task")
                case.write(Path(EXAMPLE).read_bytes())
        self.assertEqual((len(threads), child.returncode), (1, 0))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
