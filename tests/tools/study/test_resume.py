"""A study goes on from where it stopped, and trusts only what is whole and current."""

import fcntl
import json
import os
import signal
import unittest
from pathlib import Path

from studies import CASE, Json, StudyTest

THREE: Json = {"vary": {"wave.F": [60, 70, 80]}}


def troubled(event: str) -> Json:
    """Five runs and a reference. The third run meets the event while the file "trouble" exists."""
    return {
        "variants": {
            f"{f}": {"analysis.ripple": f, "analysis.event": event if f == 3 else "nothing"}
            for f in range(1, 6)
        },
        "reference": {"grid.nx": 201},
    }


def grow(path: Path) -> None:
    with path.open("ab") as file:
        file.write(b"\n")


class Resume(StudyTest):
    def stop_and_resume(self, event: str, status: int, left: int) -> None:
        study = troubled(event)
        uninterrupted = self.fresh_results(study)
        (self.folder / "trouble").touch()
        self.study(study, "--threads", "1", status=status)
        self.assertEqual((self.out / "study.csv").exists(), event == "fail")
        (self.folder / "trouble").unlink()
        self.assertIn("resuming", self.study(study).stderr)
        self.assertEqual(len(self.started), left)
        self.assertEqual(self.results(), uninterrupted)

    def test_after_a_kill(self) -> None:
        self.stop_and_resume("kill", -signal.SIGKILL, left=3)

    def test_after_an_interrupt(self) -> None:
        self.stop_and_resume("interrupt", 1, left=3)

    def test_after_an_accident_in_one_run(self) -> None:
        self.stop_and_resume("fail", 1, left=1)

    def test_a_stopped_study_leaves_no_earlier_table(self) -> None:
        self.study(THREE)
        (self.folder / "trouble").touch()
        self.study(troubled("kill"), status=-signal.SIGKILL)
        self.assertEqual([path for path in self.out.iterdir() if path.is_file()], [])

    def test_a_divergence_is_not_tried_again(self) -> None:
        for expected in (2, 0):
            self.study({"vary": {"analysis.event": ["diverge", "nothing"]}})
            self.assertEqual(len(self.started), expected)

    def test_damage_is_mended(self) -> None:
        whole = self.fresh_results(THREE)
        self.study(THREE)
        for name in ("stations.csv", "summary.json", ".receipt"):
            path = self.out / "runs" / "0002" / name
            for damage in ("cut", "flipped", "deleted"):
                with self.subTest(f"{name} {damage}"):
                    data = bytearray(path.read_bytes())
                    data[-40] ^= 1
                    path.write_bytes(data[: len(data) // 2] if damage == "cut" else data)
                    if damage == "deleted":
                        path.unlink()
                    self.study(THREE)
                    self.assertEqual(len(self.started), 1)
                    self.assertEqual(self.results()[:2], whole[:2])

    def test_whatever_a_run_depends_on_outdates_it(self) -> None:
        library, case, offset = self.copy_library(), self.folder / "c.json", self.folder / "offset"
        case.write_text(json.dumps(CASE))
        offset.write_text("1")
        study = THREE | {"case": "c.json", "set": {"analysis.file": "offset"}}

        def runs_again(*words: str) -> int:
            self.study(study, *words)
            return len(self.started)

        self.assertEqual(runs_again(), 3)
        case.write_text(json.dumps(CASE, indent=1, sort_keys=True))
        offset.touch()
        study |= {"title": "New", "n_critical": 5}
        self.assertEqual(runs_again(), 0)

        case.write_text(json.dumps(CASE | {"equations": {"norm": "chu"}}))
        self.assertEqual(runs_again(), 3)
        before = offset.stat()
        offset.write_text("2")
        os.utime(offset, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertEqual(runs_again(), 3)
        for path in (self.plugin, library):
            grow(path)
            self.assertEqual(runs_again(), 3)
        self.assertEqual(runs_again("--set", "grid.nx=31"), 3)

    def test_an_input_that_changes_under_a_study(self) -> None:
        (self.folder / "offset").write_text("1")
        (self.folder / "trouble").touch()
        study = {"set": {"analysis.file": "offset"}, "vary": {"analysis.event": ["edit", "warn"]}}
        said = self.study(study, "--threads", "1", status=1).stderr
        self.assertIn("offset was changed while the study ran", said)
        self.assertEqual(self.column("status"), ["failed", "failed"])

    def test_runs_follow_their_values_and_none_is_lost(self) -> None:
        changed = {"vary": {"wave.F": [80, 50, 60]}}
        fresh = self.fresh_results(changed)
        self.study(THREE)
        (self.out / "runs/0002/notes.txt").write_text("mine")
        self.assertIn("1 earlier run had another", self.study(changed).stderr)
        self.assertEqual(len(self.started), 1)
        self.assertEqual(self.results()[:2], fresh[:2])

        self.study({"vary": {"wave.F": [70]}})
        self.assertEqual(self.started, [])
        self.assertEqual([path.name for path in (self.out / "runs").iterdir()], ["0001"])
        self.assertEqual((self.out / "runs/0001/notes.txt").read_text(), "mine")

    def test_other_files_are_kept(self) -> None:
        self.out.mkdir(parents=True)
        for name in ("study.csv", "summary.json"):
            (self.out / name).write_text("mine")
        for _ in range(2):
            self.study(THREE)
        kept = {path.name: path.read_text() for path in self.out.glob("*.old*")}
        self.assertEqual(kept, {"study.csv.old": "mine", "summary.json.old": "mine"})

    def test_a_folder_in_use_is_refused(self) -> None:
        self.out.mkdir(parents=True)
        held = os.open(self.out, os.O_RDONLY)
        self.addCleanup(os.close, held)
        fcntl.flock(held, fcntl.LOCK_EX)
        self.assertIn("is writing to", self.study(THREE, status=1).stderr)
        self.assertEqual(self.started, [])


if __name__ == "__main__":
    unittest.main()
