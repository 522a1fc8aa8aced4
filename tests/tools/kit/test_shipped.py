"""Every shipped plugin passes its suite, and `plugin verify` chooses its case as documented."""

import re
import unittest

from kit import SOURCE, KitTest


class Shipped(KitTest):
    def test_every_plugin_passes_with_no_warning(self) -> None:
        listed = [row.split()[0] for row in self.succeed("mowns", "plugin", "list").splitlines()]
        self.assertGreaterEqual(len(listed), 20)
        for plugin in listed:
            with self.subTest(plugin):
                said = self.succeed("mowns", "plugin", "verify", plugin)
                self.assertRegex(said, rf"{plugin}: ([6-9]|\d\d) passed, 0 failed, 0 with warnings")
                self.assertEqual(list(self.folder.iterdir()), [])

                manual = (SOURCE / "docs/reference/plugins/README.md").read_text()
                manual += (SOURCE / f"docs/reference/plugins/{plugin.split('/')[0]}.md").read_text()
                for check in re.findall(r"^(?:ok|skipped) +(\w+)", said, re.MULTILINE):
                    self.assertIn(f"| `{check}` |", manual)

                if plugin == "projection/none":
                    self.assertRegex(said, "skipped upstream .*by design")
                if ".file = " in said:
                    self.assertIn("no file of yours is checked", said)

    def test_settings_take_the_place_of_sample_values(self) -> None:
        verify = ["mowns", "plugin", "verify", "baseflow/flat_plate"]
        said = self.succeed(*verify, "--set", "baseflow.mach=6")
        self.assertIn("baseflow.temperature_k = 288", said)
        self.assertNotIn("baseflow.mach =", said)
        refused = self.attempt(*verify, "--set", "baseflow.mach=-1")
        self.assertEqual(refused.returncode, 2)
        self.assertRegex(refused.stdout, "(?s)baseflow.mach.*nothing was checked")

    def test_a_case_must_use_the_plugin(self) -> None:
        refused = self.attempt(
            "mowns", "plugin", "verify", "closure/fixed", "--set", "closure=none"
        )
        self.assertEqual(refused.returncode, 2)
        self.assertIn("does not use closure/fixed", refused.stdout)

    def test_a_required_parameter_gets_a_value_in_its_range(self) -> None:
        required = ('.fallback = "0.36"', ".required = true")
        found = self.mutant("closure", required, ('"(0, inf)"', '"[0.3, 0.5]"'))
        said = self.succeed("mowns", "plugin", "verify", "closure/odd", *found)
        self.assertIn("closure.phase_speed = 0.4", said)

    def test_an_unknown_plugin_is_bad_input(self) -> None:
        refused = self.attempt("mowns", "plugin", "verify", "closure/raleigh")
        self.assertEqual(refused.returncode, 2)
        self.assertRegex(refused.stdout, '(?s)"rayleigh".*--plugin-path')


if __name__ == "__main__":
    unittest.main()
