"""What was built against the frozen headers, or against shorter structs still, keeps working."""

import re
import unittest
from pathlib import Path

from kit import BUILD, HEADERS, KINDS, QUICK, KitTest, settings, template

FROZEN = Path(__file__).resolve().parent / "frozen"

# These say how long they are, or only the core makes them. Any other struct is made by one side and
# filled by the other, or lies in an array, so it cannot change at all.
MAY_GROW = {f"mowns_{kind}" for kind in KINDS} | {
    "mowns_param",
    "mowns_record",
    "mowns_problem",
    "mowns_station",
    "mowns_trial",
    "mowns_inlet",
    "mowns_outcome",
    "mowns_check",
}

# Each of these structs loses its members from this one on.
CUTS = {
    "mowns_baseflow": "mowns_status (*set_outlet)",
    "mowns_output": "mowns_status (*rows)",
    "mowns_closure": "mowns_status (*iterate)",
    "mowns_projection": "mowns_status (*repair)",
    "mowns_forcing": "mowns_status (*incident)",
    "mowns_analysis": "bool temporal",
    "mowns_record": "const mowns_complex *omega",
    "mowns_problem": "bool temporal",
}

# Puts bytes that are not zero right behind the plugin's table and its record.
POISON = """
__attribute__((section(".data.old"), used, aligned(1)))
static unsigned char poison[256] = {[0 ... 255] = 0xa5};
"""
OLD_RECORD = (
    "struct { mowns_record record; long poison[8]; } old = {last, {-1, -1, -1, -1, -1, -1, -1, -1}};"
    "MOWNS_TRY(mowns_emit(run, &old.record, error));"
)


def member_names(body: str) -> list[str]:
    """The members that a struct's preprocessed body declares."""
    names = []
    for declaration in body.split(";")[:-1]:
        pointer = re.search(r"\(\*(\w+)\)", declaration)
        plain = re.sub(r"\[.*?\]", "", declaration).split(",")
        names += [pointer[1]] if pointer else [re.findall(r"\w+", part)[-1] for part in plain]
    return names


def promises(text: str) -> str:
    """C that compiles and links only if today's headers and library keep what `text` declares."""
    text = text[text.index("typedef double _Complex mowns_complex") :]
    lines = []
    for name, body in re.findall(r"typedef struct (mowns_\w+) \{(.*?)\} \1;", text, re.S):
        old = f"struct old_{name}"
        grows = ">=" if name in MAY_GROW else "=="
        lines += [f"{old} {{{body}}};", f"KEPT(sizeof({name}) {grows} sizeof({old}));"]
        for member in member_names(body):
            lines.append(f"KEPT(offsetof({name}, {member}) == offsetof({old}, {member}));")
            types = (f"__typeof__((({struct} *)0)->{member})" for struct in (name, old))
            lines.append(f"KEPT(__builtin_types_compatible_p({', '.join(types)}));")
    for body in re.findall(r"enum (?:mowns_\w+ )?\{(.*?)\}", text, re.S):
        lines.append(f"enum {{{body.replace('MOWNS_', 'OLD_MOWNS_')}}};")
        for name in re.findall(r"MOWNS_\w+", body):
            lines.append(f"KEPT((int){name} == (int)OLD_{name});")
    for declaration in re.findall(
        r'extern __attribute__\(\(visibility\("default"\)\)\).*?;', text, re.S
    ):
        name = re.findall(r"(mowns_\w+)\(", declaration)[0]
        lines += [declaration, f"__typeof__({name}) *use_{name} = {name};"]
    return "#define KEPT(promise) _Static_assert(promise, #promise)\n" + "\n".join(lines) + "\n"


class Frozen(KitTest):
    def thaw(self, name: str, cuts: dict[str, str]) -> Path:
        """The frozen headers, with some structs cut short."""
        folder = self.folder / name
        (folder / "mowns").mkdir(parents=True)
        made = 0
        for header in (FROZEN / "mowns").iterdir():
            text = header.read_text()
            for struct, member in cuts.items():
                tail = rf"(typedef struct {struct} {{.*?){re.escape(member)}.*?(}} {struct};)"
                text, count = re.subn(tail, r"\1\2", text, flags=re.S)
                made += count
            (folder / "mowns" / header.stem).write_text(text)
        self.assertEqual(made, len(cuts))
        return folder

    def build_promises(self, headers: Path) -> tuple[int, str]:
        includes = "".join(f"#include <mowns/{h.stem}>\n" for h in (FROZEN / "mowns").iterdir())
        (self.folder / "all.c").write_text(includes)
        text = promises(self.succeed("cc", "-std=c11", "-E", "-P", f"-I{headers}", "all.c"))
        self.assertGreater(text.count("offsetof"), 400)
        (self.folder / "kept.c").write_text(includes + text)
        link = ["-shared", "-fPIC", "-Wl,--no-undefined", f"-L{BUILD / 'tools'}", "-lmowns"]
        process = self.attempt("cc", "-std=c11", f"-I{HEADERS}", "kept.c", *link)
        return process.returncode, process.stdout

    def test_every_member_constant_and_function_is_as_it_was(self) -> None:
        status, said = self.build_promises(self.thaw("then", {}))
        self.assertEqual(status, 0, said)

    def test_a_moved_member_would_be_noticed(self) -> None:
        headers = self.thaw("then", {})
        flow = headers / "mowns/flow.h"
        flow.write_text(flow.read_text().replace("prandtl, gamma;", "gamma, prandtl;"))
        self.assertIn("offsetof(mowns_flow, gamma)", self.build_promises(headers)[1])

    def results(self, kind: str, folder: str) -> dict[str, bytes]:
        (self.folder / "case.json").write_text(template(kind, "old", "json"))
        changes = QUICK + {"analysis": ["grid.nx=2"], "output": ["outputs=old"]}.get(kind, [])
        options = ["--set", "outputs=csv", *settings(changes), "--plugin-path", folder]
        self.succeed("mowns", "run", "case.json", *options, "--out", f"{folder}/{kind}")
        files = (self.folder / folder / kind).iterdir()
        return {file.name: file.read_bytes() for file in files if file.name != "summary.json"}

    def test_old_plugins_give_the_same_results(self) -> None:
        frozen, shorter = self.thaw("frozen", {}), self.thaw("shorter", CUTS)
        entry = shorter / "mowns/plugin.h"
        placed = '__attribute__((section(".data.old"))) const type mowns_plugin_entry ='
        entry.write_text(entry.read_text().replace("const type mowns_plugin_entry =", placed))
        (self.folder / "poison.c").write_text(POISON)
        self.succeed("cc", "-c", "-fPIC", "poison.c")

        for kind in KINDS:
            with self.subTest(kind):
                text = (FROZEN / f"plugins/{kind}.c.in").read_text().replace("@NAME@", "old")
                self.compile(f"today/{kind}_old.so", text)
                self.compile(f"frozen/{kind}_old.so", text, headers=frozen)
                text = text.replace("MOWNS_TRY(mowns_emit(run, &last, error));", OLD_RECORD)
                self.compile(f"shorter/{kind}_old.so", text, "poison.o", headers=shorter)
                expected = self.results(kind, "today")
                self.assertTrue(expected)
                self.assertEqual(self.results(kind, "frozen"), expected)
                self.assertEqual(self.results(kind, "shorter"), expected)


if __name__ == "__main__":
    unittest.main()
