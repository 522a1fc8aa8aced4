"""Every kind of mesh gives the flow that was put on it."""

import unittest
from typing import Any

import numpy as np

from meshes import Mesh, jittered, joined, mesh_of, write_elements, write_vtu
from running import Run, Runner
from solutions import FAST, SLOW, Fields, bent, each, hiemenz, write_csv, write_hdf5

CLOSE = {"R u t": 2e-4, "u_y t_y": 2e-3, "u_yy t_yy": 2e-2}
LST = {
    "analysis": "lst",
    "grid": {"nx": 13, "ny": 61, "y_max": 100, "y_half": 5},
    "outputs": ["csv"],
}


def plate(s: Any, n: Any) -> Fields:
    return FAST.in_si(FAST.layer(s, n))


def arc(s: Any, n: Any) -> Fields:
    return bent(plate(s, n), 0.4, -3)


class MeshRunner(Runner):
    def cells(self, mesh: Mesh, case: Any = None, **settings: Any) -> Run:
        write_vtu(self.file, mesh)
        return self.read(case, **settings)

    def points(self, mesh: Mesh, case: Any = None, **settings: Any) -> Run:
        return self.load(mesh.columns, case, write_csv, **settings)

    def assert_plate(self, run: Run, limits: dict[str, float] | None = None) -> None:
        self.assert_alike(run.flow, self.plate(FAST).flow, limits or CLOSE)
        self.assertEqual(run.summary["warnings"], [])


class OneSide(MeshRunner):
    def test_nodes_in_any_order_with_cells_or_without(self) -> None:
        s, n = FAST.grid(40, 140)
        for name, mesh in {
            "quadrilaterals": mesh_of(plate, s, n),
            "triangles on an arc": mesh_of(arc, s, n, cut_from=0),
            "leaning lines": mesh_of(
                arc, s + 0.4 * n * np.sin(np.linspace(0, np.pi, 40))[:, None], n
            ),
            "jittered triangles": mesh_of(plate, *jittered(*FAST.grid(100, 240)), cut_from=0),
            "one cell thick": mesh_of(arc, s, n, cut_from=30).extruded(1),
        }.items():
            for read in self.cells, self.points:
                with self.subTest(name, by=read.__name__):
                    self.assert_plate(read(mesh.shuffled()))

    def test_lines_that_fan_out_tenfold_from_the_wall(self) -> None:
        s, n = FAST.grid(200, 140)
        phase = 2 * np.pi * (s - s.min()) / np.ptp(s)
        bunching = 0.9 * np.ptp(s) * np.sin(phase) / (2 * np.pi) * np.exp(-n / 4e-3)
        self.assert_plate(self.load(plate(s + bunching, n)))

    def test_the_n_factor_on_irregular_triangles(self) -> None:
        expected = self.plate(SLOW, LST).stations["n_factor"]
        self.assertGreater(expected.max(), 2)
        s, n = jittered(*SLOW.grid(60, 90))
        for centred in False, True:
            mesh = mesh_of(lambda *at: SLOW.in_si(SLOW.layer(*at)), s, n, 0, centred)
            found = self.cells(mesh.shuffled(), LST).stations["n_factor"]
            np.testing.assert_allclose(found, expected, atol=0.02)

    def test_the_n_factor_from_mixed_cells_on_a_curved_wall(self) -> None:
        def curved(s: Any, n: Any) -> Fields:
            return bent(SLOW.in_si(SLOW.layer(s, n)), 0.3, -1)

        s, n = SLOW.grid(100, 100)
        expected = self.load(curved(s, n), LST).stations["n_factor"]
        found = self.cells(mesh_of(curved, s, n, 20, centred=True), LST).stations["n_factor"]
        np.testing.assert_allclose(found, expected, atol=0.02)

    def test_values_at_the_cells(self) -> None:
        s, n = FAST.grid(120, 140)
        for name, mesh in {
            "quadrilaterals on an arc": mesh_of(arc, s, n, centred=True),
            "triangles above quadrilaterals": mesh_of(plate, s, n, 25, centred=True),
            "one cell thick": mesh_of(plate, s, n, 25, centred=True).extruded(0.5),
        }.items():
            with self.subTest(name):
                self.assert_plate(self.cells(mesh.shuffled()))

    def test_centres_without_their_cells(self) -> None:
        s, n = FAST.grid(30, 140)
        fields = plate(s[:, 1:], (n[:, 1:] + n[:, :-1]) / 2)
        order = np.random.default_rng(4).permutation(fields["x"].size)
        for layout in fields, each(lambda a: a.ravel()[order], fields):
            run = self.load(layout, write=write_csv)
            self.assert_plate(run)
            self.assertIn("half a cell below", " ".join(run.summary["notes"]))

    def test_a_slice_that_cut_each_cell_into_separate_triangles(self) -> None:
        whole = mesh_of(plate, *FAST.grid(60, 140), centred=True)
        corners = np.array(whole.cells)[:, [0, 1, 2, 0, 2, 3]].ravel()
        cells = list(np.arange(len(corners)).reshape(-1, 3))
        values = each(lambda a: a.repeat(2), whole.values)
        self.assert_plate(self.cells(Mesh(whole.nodes[corners], cells, values, True)))

    def test_blocks(self) -> None:
        """They run different ways, and the outer one does not match the others."""
        s, n = FAST.grid(41, 140)
        for centred in False, True:
            blocks = [
                mesh_of(plate, s[::-1][:21, :3], n[:21, :3], centred=centred),
                mesh_of(plate, s[20:, 2:126], n[20:, 2:126], centred=centred),
                mesh_of(plate, s[:21, :126].T, n[:21, :126].T, centred=centred),
                mesh_of(plate, s[::4, 125:], n[::4, 125:], centred=centred),
            ]
            with self.subTest(centred=centred):
                write_elements(self.file, *blocks)
                self.assert_plate(self.read())
        whole = joined(*(mesh_of(plate, s[part], n[part]) for part in (np.s_[20:], np.s_[:21])))
        self.assert_plate(self.points(whole))

    def test_a_table_may_lack_a_row_or_have_its_stations_out_of_order(self) -> None:
        fields = plate(*FAST.grid(20, 160))
        swapped = each(lambda a: a[[*range(5), 6, 5, *range(7, 20)]], fields)
        self.assert_plate(self.load(swapped, write=write_csv))
        self.assert_plate(self.load(each(lambda a: np.delete(a, 850), fields), write=write_csv))

    def test_suction_is_no_gap_in_the_wall(self) -> None:
        def sucked(s: Any, n: Any) -> Fields:
            fields = plate(s, n)
            return fields | {"v": fields["v"] - 0.3 * np.exp(-(((s - 0.1) / 0.01) ** 4))}

        mesh = mesh_of(sucked, *FAST.grid(100, 120)).shuffled()
        for read in self.cells, self.points:
            flow = read(mesh).flow
            self.assertAlmostEqual(flow["v"][flow["y"] == 0].min() * FAST.speed, -0.3, delta=0.01)

    def test_a_cone_on_a_wedge_of_cells(self) -> None:
        s, n = FAST.grid(80, 140)

        def cone(s: Any, n: Any) -> Fields:
            return bent(
                FAST.in_si(FAST.layer(s, n, cone=True)), 0.3, y_first=s.flat[0] * np.sin(0.3)
            )

        wedge = mesh_of(cone, s, n, centred=True).extruded(1)
        wedge.nodes[:, 2] = (2 * wedge.nodes[:, 2] - 1) * np.tan(0.04) * wedge.nodes[:, 1]
        run = self.cells(wedge, axisymmetric=True, x_first_m=s[0, 0])
        self.assertEqual(run.summary["warnings"], [])
        self.assert_alike(run.flow, self.load(cone(s, n), axisymmetric=True).flow, CLOSE)

    def test_what_is_not_one_plane_flow_is_refused(self) -> None:
        s, n = FAST.grid(10, 60)
        one = mesh_of(plate, s, n).extruded(1)
        deeper = Mesh(one.nodes + [0, 0, 1], one.cells, one.values)
        self.assert_refused(self.cells(joined(one, deeper, deeper)), "save one slice")
        later = mesh_of(lambda s, n: plate(s, 1.1 * n) | {"y": n}, s, n)
        write_elements(self.file, mesh_of(plate, s, n), later)
        self.assert_refused(self.read(), "different flows at the same points")


def cylinder(s: Any, n: Any) -> Fields:
    """Hiemenz flow, wrapped round a circle of radius 0.5 m at (3, 0) from 0.2 rad below its nose.
    Its speed falls to zero at the rear, and w marks the upper side."""
    fields, turn = hiemenz(s, n), np.exp(-2j * s - 1j * (np.pi - 0.2))
    along = fields["u"] * np.cos(np.maximum(np.abs(s) - 1, 0) / (np.pi / 2 - 1) * np.pi / 2)
    place, velocity = 3 + (0.5 + n) * turn, (fields["v"] - 1j * along) * turn
    swept = 0.01 * np.maximum(fields["u"], 0)
    return {"x": place.real, "y": place.imag, "u": velocity.real, "v": velocity.imag, "w": swept}


class TwoSides(MeshRunner):
    NEAR = {"domain": {"x_start_m": 0.3, "x_end_m": 0.8}}
    STREAM = SLOW.conditions | {"units": "freestream"}
    HEIGHTS = 8e-3 * np.expm1(np.linspace(0, 2.5, 70)) / np.expm1(2.5)

    def assert_hiemenz(self, run: Run, file_x: float) -> None:
        found = run.summary["diagnostics"]
        self.assertAlmostEqual(found["inlet_delta_star_m"] / 0.6479e-3, 1, delta=5e-3)
        self.assertAlmostEqual(found["inlet_edge_u_m_s"] / SLOW.speed, 0.3, delta=1e-3)
        self.assertAlmostEqual(found["inlet_file_x_m"], file_x, delta=1e-3)

    def test_x_counts_from_the_stagnation_point(self) -> None:
        for count in 41, 40:  # it lies on a node, and between two
            fields = hiemenz(*np.meshgrid(np.linspace(-1, 1, count), self.HEIGHTS))
            write_hdf5(self.file, fields | {"x": fields["x"] + 2})
            self.assert_hiemenz(self.read(self.NEAR, **self.STREAM), 2.3)
            self.assert_hiemenz(self.read(self.NEAR, side="lower", **self.STREAM), 1.7)

    def test_a_closed_body(self) -> None:
        """The grid's seam lies within the upper boundary layer."""
        s, n = np.meshgrid(np.linspace(0, np.pi, 241), self.HEIGHTS, indexing="ij")

        def around(s: Any, n: Any) -> Fields:
            return cylinder((s + 0.5 + np.pi / 2) % np.pi - np.pi / 2, n)

        nodal, centred = (mesh_of(around, s, n, centred=kind).shuffled() for kind in (False, True))
        for read, mesh in (self.cells, nodal), (self.points, nodal), (self.cells, centred):
            for side, angle in ("upper", 0.4), ("lower", -0.8):
                with self.subTest(side, by=read.__name__, centred=mesh.centred):
                    run = read(mesh, self.NEAR, side=side, **self.STREAM)
                    self.assert_hiemenz(run, 3 - 0.5 * np.cos(angle))
                    self.assertEqual(run.flow["w"].max() > 1e-3, side == "upper")
                    per_metre = run.flow["curvature"] / run.summary["scales"]["length_m"]
                    np.testing.assert_allclose(per_metre, -2, rtol=1e-3)

    def test_the_two_faces_of_a_thin_plate_or_wedge(self) -> None:
        s, n = FAST.grid(30, 120)
        for angle in 0, 0.02:

            def upper(s: Any, n: Any) -> Fields:
                return bent(plate(s, n), angle) | {"w": 0 * s}

            def lower(s: Any, n: Any) -> Fields:
                f = upper(s, n)
                return f | {"y": -f["y"], "v": -f["v"], "w": 0.01 * f["u"]}

            mesh = joined(mesh_of(upper, s, n), mesh_of(lower, s, n)).shuffled()
            for read in self.cells, self.points:
                for side in "upper", "lower":
                    with self.subTest(side, angle=angle, by=read.__name__):
                        run = read(mesh, side=side)
                        self.assert_plate(run)
                        self.assertEqual(run.flow["w"].max() > 1e-3, side == "lower")

    def test_a_c_grid_with_its_wake_cut(self) -> None:
        """One block runs from the outlet under the wake and a thin plate, and back above them."""
        s, n = FAST.grid(30, 120)
        upper = plate(s, n)
        wake = np.clip((s - s[-4]) / (s[-1] - s[-4]), 0, 1) * 0.5
        upper["u"] = np.hypot(upper["u"] * np.sqrt(1 - wake**2), FAST.speed * wake)
        lower = upper | {"y": -n, "v": -upper["v"]}
        write_hdf5(self.file, {name: np.r_[lower[name][::-1], upper[name]] for name in upper})
        near = {"domain": {"R_start": 400, "R_end": 900}}
        for side in "upper", "lower":
            run = self.read(near, side=side)
            self.assert_alike(run.flow, self.plate(FAST, near).flow, CLOSE)
            self.assertIn(f"to {s[-4, 0]:.4g} m", run.summary["notes"][0])

    def test_a_side_that_is_absent_or_in_doubt(self) -> None:
        s, n = FAST.grid(20, 120)
        floor = mesh_of(plate, s, n)
        self.assert_refused(self.cells(floor, side="lower"), "one boundary layer only")
        roof = Mesh(floor.nodes * [1, -1, 0] + [0, 0.1, 0], floor.cells, dict(floor.values))
        roof.values["v"] = -roof.values["v"]
        self.assert_warned(self.cells(joined(floor, roof)), "two separate walls")
        self.assert_plate(self.read(side="lower"))


if __name__ == "__main__":
    unittest.main()
