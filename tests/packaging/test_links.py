"""Every relative link and picture in the README and the manual leads to its file and heading."""

import re
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page: Path) -> set[str]:
    """The headings, as GitHub spells them in a link."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[str]:
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    return [target for target in targets if not re.match(r"[a-z]+:", target)]


def target_of(page: Path, link: str) -> Path:
    name = link.partition("#")[0]
    return (page.parent / name).resolve() if name else page


def broken(page: Path) -> list[str]:
    def resolves(link: str) -> bool:
        target, anchor = target_of(page, link), link.partition("#")[2]
        return target.exists() and (not anchor or anchor in anchors(target))

    return [link for link in links(page) if not resolves(link)]


class Links(unittest.TestCase):
    pages = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/**/*.md"))]

    def test_every_link_resolves(self) -> None:
        for page in self.pages:
            with self.subTest(str(page.relative_to(SOURCE))):
                self.assertEqual(broken(page), [])

    def test_every_page_and_picture_is_linked(self) -> None:
        linked = {target_of(page, link) for page in self.pages for link in links(page)}
        self.assertEqual({*self.pages[1:], *SOURCE.glob("docs/pictures/*")} - linked, set())

    def test_a_missing_file_picture_or_heading_is_found(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "a.md")
            page.write_text("# The `a.b` key\n[![](x.png)](b.md) [](#the-ab-key) [](a.md#key)\n")
            self.assertEqual(broken(page), ["x.png", "b.md", "a.md#key"])


if __name__ == "__main__":
    unittest.main()
