"""Sound files, however they are laid out, give the flow that was written."""

import unittest
from functools import partial
from pathlib import Path

import numpy as np

from meshes import conservative
from running import Runner
from solutions import COLD, FAST, GAMMA, SLOW, WRITERS, Fields
from solutions import bent, each, hiemenz, only, write_csv, write_hdf5

EXACT = {"x R u v t p": 1e-4, "u_y t_y v_y u_x t_x": 5e-4, "u_yy t_yy u_xy u_xx": 5e-3}


class Formats(Runner):
    def test_each_format_gives_the_similarity_flows_n_factor(self) -> None:
        case = {
            "analysis": "march",
            "grid": {"nx": 40, "ny": 61, "y_max": 100, "y_half": 5},
            "outputs": ["csv"],
        }
        expected = self.plate(SLOW, case).stations["n_factor"]
        self.assertGreater(expected.max(), 2)
        fields = SLOW.in_si(SLOW.layer(*SLOW.grid(20, 100)))
        for write in WRITERS:
            for single in (False, True):
                with self.subTest(write.__name__, single=single):
                    run = self.load(fields, case, partial(write, single=single))
                    np.testing.assert_allclose(run.stations["n_factor"], expected, atol=0.005)

    def test_the_second_mode_from_single_precision_on_a_sloping_wall(self) -> None:
        case = {
            "wave": {"F": 220},
            "domain": {"R_start": 800, "R_end": 1000},
            "analysis": "lst",
            "grid": {"nx": 9, "ny": 101, "y_max": 100, "y_half": 12},
            "outputs": ["csv"],
        }
        expected = self.plate(FAST, case).stations["n_factor"]
        self.assertGreater(expected.max(), 0.5)
        fields = bent(FAST.in_si(FAST.layer(*FAST.grid())), 0.3)
        run = self.load(fields, case, partial(write_hdf5, single=True))
        np.testing.assert_allclose(run.stations["n_factor"], expected, atol=0.002)

    def test_rounding_stays_out_of_the_derivatives(self) -> None:
        fields = bent(SLOW.layer(*SLOW.grid(100, 400)), 0.3)
        run = self.load(fields, write=partial(write_hdf5, single=True), **SLOW.conditions)
        limits = {"u": 1e-4, "v u_y u_x": 1e-3, "u_yy": 1e-2}
        self.assert_alike(run.flow, self.plate(SLOW).flow, limits)

    def test_tecplot_as_fortran_writes_it(self) -> None:
        def write(path: Path, fields: Fields) -> None:
            blocks = [" ".join(f"160*{x:.15E}" for x in fields["x"][:, 0])]
            blocks += [" ".join(f"{v:.15E}" for v in fields[name].ravel()) for name in "yuvT"]
            header = "Run 3\n\nvariables=X,Y\n U V Temp\n# nodes\nzone i=160 j=12\n auxdata mach='"
            text = header.replace("'", '"4.5"\n') + "\n\n".join(blocks).replace("E", "D")
            path.write_text(text.replace("\n", "\r\n"), encoding="utf-16")

        fields = FAST.layer(*FAST.grid(12))
        run = self.load(fields, write=write, temperature_k=65, unit_reynolds=7e6)
        self.assert_alike(run.flow, self.plate(FAST).flow, {"R u t": 1e-3})


class Layouts(Runner):
    def test_every_layout_gives_the_same_flow(self) -> None:
        s, n = FAST.grid(30)
        f = FAST.layer(s, n)
        si = FAST.in_si(f)
        state, zero = only(si, "T p rho"), np.zeros_like(s)

        fluent = "x-coordinate y-coordinate x-velocity y-velocity temperature pressure density"
        ahead = each(lambda a: np.r_[a[:1].repeat(9, 0), a], si)
        ahead["x"][:9] = np.linspace(-0.01, 0.01, 9)[:, None]
        for name in "u", "v", "T", "rho":
            ahead[name][:9] = si[name][0, -1]
        layouts = {
            "other index order": each(np.transpose, si),
            "wall last": each(np.fliplr, si),
            "outlet first, wall last, other order": each(lambda a: a[::-1, ::-1].T, si),
            "flow below the wall": si | {"y": -n, "v": -si["v"]},
            "flow towards -x": si | {"x": -s, "u": -si["u"]},
            "wall along y": state | {"x": n, "y": s, "u": si["v"], "v": si["u"]},
            "x-z plane": state | {"x": s, "y": zero, "z": n, "u": si["u"], "v": zero, "w": si["v"]},
            "sloping": bent(si, -0.5),
            "leaning grid lines": bent(FAST.in_si(FAST.layer(s + 0.1 * n, n)), 0.1),
            "symmetry plane ahead": ahead,
            "conservative": conservative(si),
            "no density": only(si, "x y u v T p"),
            "no temperature": only(si, "x y u v p rho"),
            "gauge pressure": si | {"p": si["p"] - si["p"].max() + 1e-3 * si["u"]},
            "Fluent's names": dict(zip(fluent.split(), only(si, "x y u v T p rho").values())),
            "millimetres": {"x [mm]": 1e3 * s, "y (mm)": 1e3 * n} | only(si, "u v T rho"),
        }
        ratios = {
            "ratios": f,
            "conservative ratios": conservative(f),
            "pressure over the stream's": only(f, "x y u v rho") | {"p": zero + 1},
            "vectors, in groups": {"grid/x": s[:, 0], "grid/y": n[0], "flow/1/uvel": f["u"][None]}
            | {"flow/1/vvel": f["v"][None], "flow/1/temp": f["T"][None]},
        }
        exact = self.plate(FAST).flow
        for name, fields in (layouts | ratios).items():
            with self.subTest(name):
                run = self.load(fields | (FAST.conditions if name in ratios else {}))
                self.assert_alike(run.flow, exact, EXACT if "lean" not in name else {"u t R": 2e-4})
                self.assertEqual(run.summary["warnings"], [])
        for name in "other index order", "outlet first, wall last, other order", "sloping":
            with self.subTest(name, format="CSV"):
                self.assert_alike(self.load(layouts[name], write=write_csv).flow, exact, EXACT)

    def test_fields_overrule_the_names(self) -> None:
        f = FAST.layer(*FAST.grid(30))
        fields = {"a": f["x"], "b": f["y"], "v": f["u"], "u": f["v"], "T": f["rho"], "q/c": f["T"]}
        names = {"x": "a", "y": "b", "u": "v", "v": "u", "T": "/q/c", "rho": "T"}
        write_hdf5(self.file, fields)
        run = self.read(fields=names, **FAST.conditions)
        self.assert_alike(run.flow, self.plate(FAST).flow, EXACT)

    def test_v_from_continuity_with_few_stations(self) -> None:
        fields = only(FAST.layer(*FAST.grid(6)), "x y u T rho")
        run = self.load(fields, **FAST.conditions)
        self.assert_alike(
            run.flow, self.plate(FAST).flow, {"R u t": 1e-4, "u_x t_x": 1e-3, "v": 1e-2}
        )

    def test_an_incompressible_solution(self) -> None:
        fields = only(SLOW.in_si(SLOW.layer(*SLOW.grid(30))), "x y u v")
        fields["p"] = 0 * fields["x"]
        run = self.load(fields, temperature_k=298, unit_reynolds=1e6)
        self.assert_alike(run.flow, self.plate(SLOW).flow, {"R u v u_y p": 2e-4})

    def test_x_first_m_moves_the_origin(self) -> None:
        fields = FAST.layer(*FAST.grid(30))
        moved = fields | {"x": fields["x"] - 5}
        self.assert_refused(self.load(moved, **FAST.conditions), "x_first_m")
        run = self.read(x_first_m=fields["x"][0, 0], **FAST.conditions)
        self.assert_alike(run.flow, self.plate(FAST).flow, EXACT)


class Understanding(Runner):
    def test_blasius_thicknesses(self) -> None:
        found = self.load(SLOW.in_si(SLOW.layer(*SLOW.grid(30)))).summary["diagnostics"]
        for place, reynolds in ("inlet", 400), ("outlet", 1000):
            for name, value in ("delta99", 4.910), ("delta_star", 1.7208), ("theta", 0.6641):
                length = reynolds / SLOW.unit_reynolds
                self.assertAlmostEqual(found[f"{place}_{name}_m"] / length / value, 1, delta=1e-3)
        self.assertAlmostEqual(found["inlet_edge_u_m_s"] / SLOW.speed, 1, delta=1e-5)
        self.assertAlmostEqual(found["inlet_wall_temperature_k"], 298, delta=1e-3)
        self.assertAlmostEqual(found["baseflow_implied_unit_reynolds"] / 1e6, 1, delta=1e-2)

    def test_curvature_and_arc_length(self) -> None:
        exact, fields = self.plate(FAST).flow, FAST.in_si(FAST.layer(*FAST.grid()))
        for curvature, mirror in (-6, 1), (-6, -1), (2, 1):
            with self.subTest(curvature=curvature, mirror=mirror):
                arc = bent(fields, 0.6, curvature)
                run = self.load(arc | {"y": mirror * arc["y"], "v": mirror * arc["v"]})
                self.assert_alike(run.flow, exact, EXACT)
                per_metre = run.flow["curvature"] / run.summary["scales"]["length_m"]
                np.testing.assert_allclose(per_metre, curvature, rtol=1e-4)

    def test_a_cone(self) -> None:
        angle, (s, n) = 0.3, FAST.grid()
        fields = bent(FAST.layer(s, n, cone=True), angle, y_first=s[0, 0] * np.sin(angle))
        run = self.load(fields, axisymmetric=True, **FAST.conditions)
        self.assertEqual(run.summary["warnings"], [])
        np.testing.assert_allclose(run.flow["radius"], run.flow["x"] * np.sin(angle), rtol=1e-6)
        np.testing.assert_allclose(run.flow["radius_x"], np.sin(angle), rtol=1e-6)
        self.assert_warned(self.read(**FAST.conditions), "set axisymmetric to true")

    def test_sweep(self) -> None:
        """On a swept plate w is in proportion to u, and only u sets the layer's thickness."""
        sweep, (s, n) = 1.0, FAST.grid()
        fields = FAST.layer(s / np.cos(sweep), n)
        fields |= {"x": s, "u": fields["u"] * np.cos(sweep), "w": fields["u"] * np.sin(sweep)}
        run = self.load(fields, {"domain": {"R_start": 300, "R_end": 700}}, **FAST.conditions)
        self.assertEqual(run.summary["warnings"], [])
        flow, mach = run.flow, FAST.mach * np.cos(sweep)
        np.testing.assert_allclose(flow["w"], flow["u"] * np.tan(sweep), atol=1e-5)
        np.testing.assert_allclose(flow["p"] * GAMMA * mach**2, 1, atol=1e-4)

    def test_an_attachment_line_inside_the_grid(self) -> None:
        x, y = np.meshgrid(np.linspace(-0.2, 1, 61), np.linspace(0, 0.012, 151), indexing="ij")
        fields = hiemenz(x, y)
        run = self.load(fields, {"domain": {"R_start": 300, "R_end": 900}}, **SLOW.conditions)
        self.assertEqual(run.summary["warnings"], [])
        self.assertAlmostEqual(run.summary["diagnostics"]["inlet_delta_star_m"], 0.6479e-3, 5)
        flow = run.flow
        np.testing.assert_allclose(flow["R"], flow["x"], rtol=1e-4)
        np.testing.assert_allclose(flow["u_x"], flow["u"] / flow["x"], rtol=1e-3, atol=1e-8)

    def test_the_edge_under_an_entropy_layer_and_a_shock(self) -> None:
        """The outer speed rises by a tenth over a few thicknesses, at one total enthalpy."""
        s, n = FAST.grid(30, 300)
        fields, heating = FAST.layer(s, n), (GAMMA - 1) / 2 * FAST.mach**2
        height = n / (np.interp(0.99, *FAST.similar[2::-2]) * np.sqrt(s / FAST.unit_reynolds))
        gain = 0.1 * np.tanh(np.maximum(height - 1, 0) ** 2 / (2 * height + 2))
        fields["u"] += gain
        fields["T"] -= heating * gain * 0.5
        fields["p"] *= np.where(height > 2.5, 0.4, 1)
        fields["u"] += np.where(height > 2.5, 0.2, 0)
        run = self.load(only(fields, "x y u v T p"), **FAST.conditions)
        found = run.summary["diagnostics"]
        self.assertAlmostEqual(found["inlet_edge_u_m_s"] / FAST.speed, 1, delta=0.005)
        self.assertIn("below a shock", " ".join(run.summary["notes"]))
        flow = run.flow
        self.assertTrue(1.01 < flow["u"].max() < 1.04)
        self.assertLess(np.ptp(flow["p"]), 1e-4 * flow["p"].max())
        top = flow["y"] == flow["y"].max()
        self.assertLess(np.abs([flow[name][top] for name in ("u_y", "t_y", "u_yy")]).max(), 1e-12)

    def test_a_cold_hypersonic_wall(self) -> None:
        stream = COLD
        run = self.load(stream.layer(*stream.grid(30)), **stream.conditions)
        self.assertEqual(run.summary["warnings"], [])
        self.assert_alike(run.flow, self.plate(stream).flow, {"R u v t": 2e-4, "u_y t_y": 1e-2})


if __name__ == "__main__":
    unittest.main()
