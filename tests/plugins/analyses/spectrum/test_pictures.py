"""The spectrum's figures, as a real browser shows them."""

import unittest
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_allclose
from pages import PageTest
from spectra import GRID, LISTED, SpectrumTest, listed_ratio, read

SPECTRA = ["spectrum", "whole-spectrum", "discs", "gain-error"]


class Pictures(PageTest, SpectrumTest):
    def shade(self, figure: str) -> tuple[Any, Any]:
        """Every seventh cell's place and value."""
        some = "filter((_, j) => j % 7 === 0)"
        value = f"[[x.{some}, y.{some}, z.{some}.map((row) => row.{some})]]"
        script = f"node.data.slice(0, 1).flatMap(({{x, y, z}}) => {value})[0]"
        ((x, y, z),) = self.each(f"#{figure} .graph", script)
        return np.array(x) + 1j * np.array(y)[:, None], np.array(z)

    def marks(self, figure: str) -> dict[str, Any]:
        script = "node.data.filter(({name}) => name).map(({name, x, y}) => [name, x, y])"
        (traces,) = self.each(f"#{figure} .graph", script)
        return {name: np.array(x) + 1j * np.array(y) for name, x, y in traces}

    def check_gain(self) -> Any:
        alpha, shown = self.shade("spectrum")
        assert_allclose(shown, np.minimum(abs(1 / (1 + listed_ratio(alpha))), 1), atol=1e-6)
        return alpha

    def test_spectrum_over_the_gain(self) -> None:
        domain = {"R_start": 400, "R_end": 600}
        folder = self.run_with(projection=LISTED, domain=domain, grid=GRID | {"nx": 2})
        self.browser.open(folder / "report.html")
        self.assertEqual(self.drawn()[:5], [*SPECTRA, "disturbance-profile"])
        self.choose("Spectrum at", 1)
        marks, table = self.marks("spectrum"), read(folder, "spectrum")
        for side in ("downstream", "upstream"):
            chosen = (table["direction"] == side) & (table["R"] > 500)
            assert_allclose(marks[side], table["alpha"][chosen], rtol=1e-8)
        assert_allclose(listed_ratio(marks["<i>β</i>*"]), [-1, -1], rtol=1e-6)
        self.check_gain()

        self.each("#spectrum .graph", "void Plotly.relayout(node, {'xaxis.range': [0.01, 0.02]})")
        assert_allclose(self.check_gain().real, 0.015, atol=0.005)

        self.each("#spectrum button", "node.click()")
        drawing = ElementTree.parse(self.browser.download()).getroot()
        self.assertIn("upstream", list(drawing.itertext()))
        self.assertEqual(len(drawing.findall(".//{*}image")), 1)

    def test_discs_of_a_case_with_no_carrier_and_no_filter(self) -> None:
        self.browser.open(self.run_with(projection="none", closure="none") / "report.html")
        self.assertEqual(self.drawn()[:4], SPECTRA)
        omega, marks = 86e-6 * 600, self.marks("discs")
        assert_allclose(abs(marks["with carrier"] - omega), omega, rtol=1e-6)
        assert_allclose(abs(marks["without"]), omega, rtol=1e-6)
        alpha, shown = self.shade("discs")
        assert_allclose(shown, np.tanh(np.log(abs(alpha - omega) / abs(alpha))), atol=1e-6)
        for box in self.each(
            "#discs .scatterlayer .js-line", "node.getBoundingClientRect().toJSON()"
        ):
            self.assertAlmostEqual(box["width"] / box["height"], 1, delta=0.01)
        self.assertIn("no carrier", self.each("#discs figcaption")[0])


if __name__ == "__main__":
    unittest.main()
