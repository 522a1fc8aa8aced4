"""What the tests of reports share."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from browser import Browser
from known_wave import Case, WaveTest


class PageTest(WaveTest):
    """Tests whose pages must load with no error and no other file."""

    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self) -> None:
        self.assertIsNone(self.browser.evaluate("document.getElementById('script-error')"))
        self.assertEqual(self.browser.problems, [])
        self.assertEqual(len(self.browser.requests), 1)

    def show(self, case: Case) -> Path:
        page = self.run_case(case) / "report.html"
        self.browser.open(page)
        return page

    def each(self, selector: str, value: str = "node.textContent") -> Any:
        nodes = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.browser.evaluate(f"{nodes}.map((node) => {value})")

    def drawn(self) -> Any:
        return self.each("figure:has(.js-line, .point, .hm image)", "node.id")

    def traces(self, figure: str) -> list[Any]:
        (traces,) = self.each(f"#{figure} .graph", "node.data.map(({x, y}) => [x, y])")
        return [np.array(trace, dtype=float) for trace in traces]

    def choose(self, menu: str, index: int) -> None:
        change = f"(node.selectedIndex = {index}, node.dispatchEvent(new Event('change')))"
        self.assertEqual(self.each(f"select[name='{menu}']", change), [True])

    def facts(self) -> dict[str, str]:
        return dict(self.each(".facts div", "[...node.children].map((part) => part.textContent)"))
