"""Studies under Open MPI's mpirun, on this machine alone."""

import os
import unittest
from collections import Counter

from studies import MARCHES, WAITING, StudyTest

LOCAL = {
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm_rsh_agent": "",
}


def mpirun(ranks: int) -> list[str]:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpirun", "--oversubscribe", "--bind-to", "none", *as_root, "-n", str(ranks)]


class Ranks(StudyTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment |= LOCAL

    def test_results_are_those_of_one_process(self) -> None:
        study = MARCHES | {"reference": {"wave.b": 0, "grid.nx": 40}}
        alone = self.fresh_results(study)
        done = self.study(study, "--threads", "2", launcher=mpirun(3))
        self.assertEqual(done.stdout.count("3 ranks of 2 threads"), 1)
        self.assertEqual(self.results(), alone)

    def test_a_free_rank_takes_the_next_run_and_none_is_done_twice(self) -> None:
        self.study(WAITING, launcher=mpirun(2))
        self.assertEqual(self.column("status"), ["ok"] * 8)
        self.assertEqual(sorted(Counter(self.started).values()), [1, 7])

    def test_a_killed_rank_is_resumed(self) -> None:
        study = {"vary": {"analysis.event": ["nothing", "diverge", "warn", "kill", "restart"]}}
        uninterrupted = self.fresh_results(study)
        (self.folder / "trouble").touch()
        self.study(study, launcher=mpirun(2), status=128 + 9)
        (self.folder / "trouble").unlink()
        self.study(study, launcher=mpirun(2))
        self.assertLess(len(self.started), 5)
        self.assertEqual(self.results(), uninterrupted)

    def test_a_mistake_is_told_once(self) -> None:
        study = {"vary": {"analysis.event": ["nothing", "refuse_at_once"]}}
        done = self.study(study, launcher=mpirun(2), status=2)
        self.assertEqual(done.stderr.count("refused at once"), 1)
        self.assertEqual(self.started, [])


if __name__ == "__main__":
    unittest.main()
