"""A solution's figures, its table, and how results show themselves."""

import json
import re
from decimal import Decimal
from xml.etree import ElementTree

import bs_ec
import numpy as np
import pandas as pd
import pytest
from support import PATH, ROOT

SWITCH = ROOT / "examples/switch.csv"


def dense(ports):
    return np.random.default_rng(0).integers(1, 1000, (ports, ports))


def test_the_gap_is_a_share_of_the_bound_as_in_the_table():
    solution = bs_ec.solve(SWITCH, algorithm="greedy")
    assert (solution.cost, solution.lower_bound, solution.gap) == (66, 57, 9 / 57)
    percent = re.search(r"gap +9 \((.*)%\)", str(solution))[1]
    assert float(percent) == pytest.approx(100 * solution.gap, abs=1e-4)
    assert [bs_ec.solve(data).gap for data in (PATH, [], [(0, 1, 0)])] == [0, 0, 0]


@pytest.mark.parametrize(
    ("problem", "bound"),
    [({}, 16), ({"setup_time": 0.5}, Decimal("17.5")), ({"ports": 3}, 6)],
)
def test_the_preemptive_bound_is_the_busiest_vertex_s_load(problem, bound):
    solution = bs_ec.solve([(0, 1, 5), (0, 2, 5), (0, 3, 6)], **problem)
    assert repr(solution.preemptive_bound) == repr(bound)
    assert json.loads(solution.to_json())["preemptive_bound"] == bound


def test_a_share_of_a_whole_load_need_not_be_whole():
    solution = bs_ec.solve([(0, 1, 5), (0, 2, 5), (0, 3, 5)], ports=2)
    assert (solution.preemptive_bound, solution.cost) == (Decimal("7.5"), 10)


def test_floats_leave_the_exact_figures_as_they_are():
    solution = bs_ec.solve([("a", "b", 0.1), ("b", "c", 0.2)])
    assert solution.floats == (0.3, 0.3, 0.3, [0.2, 0.1])
    assert solution.floats.cost * 0.5 == 0.15
    assert type(solution.cost) is type(solution.batches[0].weight) is Decimal


@pytest.mark.parametrize(("setup_time", "kind"), [(2, "i"), (0.1, "f")])
def test_the_frame_has_the_rows_of_the_csv_schedule(setup_time, kind, tmp_path):
    solution = bs_ec.solve(SWITCH, setup_time=setup_time)
    solution.write(tmp_path / "schedule.csv")
    rows = pd.read_csv(tmp_path / "schedule.csv").sort_values("id", ignore_index=True)
    rows = rows.assign(batch=rows["batch"] - 1, batch_start=rows["start"])
    frame = solution.to_pandas()
    pd.testing.assert_frame_equal(frame, rows[frame.columns])
    assert frame.shape == (16, 7) and frame["batch_start"].dtype.kind == kind


def test_the_frame_has_the_caller_s_nodes_and_jobs():
    edge = bs_ec.solve([((0, 1), "b", 10**30)]).to_pandas().iloc[0]
    assert list(edge) == [0, (0, 1), "b", 10**30, 0, 0, 10**30]
    jobs = bs_ec.Instance.from_jobs({"a": 0.5, 7: 2}, [("a", 7)])
    assert bs_ec.solve(jobs).to_pandas().to_dict("list") == {
        "id": [0, 1],
        "name": ["a", 7],
        "weight": [0.5, 2],
        "batch": [1, 0],
        "batch_start": [2, 0],
        "batch_weight": [0.5, 2],
    }
    assert bs_ec.solve([]).to_pandas().shape == (0, 7)


def test_one_of_a_kind_is_singular():
    solution = bs_ec.solve([("a", "b", 1)])
    assert repr(solution) == "<Solution: 1 batch, cost 1, optimal (floors)>"
    assert repr(solution.instance) == "<Instance: 1 edge on 2 vertices>"
    assert repr(solution.batches) == "[Batch([Edge('a', 'b', 1, id=0)])]"
    assert repr(solution.instance.edges) == "(Edge('a', 'b', 1, id=0),)"


def test_reprs_are_short_at_any_size():
    solution = bs_ec.solve(dense(200), algorithm="konig")
    batches, edges = solution.batches, solution.instance.edges
    assert isinstance(batches, list) and isinstance(edges, tuple)
    assert "...194 more..." in repr(batches[0]) and repr(edges[-1]) in repr(edges)
    wide = pd.DataFrame(
        [{"source": 0, "target": 1, "weight": 2} | {f"c{k}": k for k in range(900)}]
    )
    report = bs_ec.hunt("greedy", "matrix", starts=[dense(4)], max_instances=50)
    for it in (
        solution,
        batches,
        edges,
        solution.floats,
        bs_ec.Instance(wide).reading,
        report,
    ):
        assert len(repr(it)) < 1500, type(it)


@pytest.mark.parametrize(
    ("data", "is_whole"),
    [
        (dense(16), True),
        (dense(60), False),
        (dense(500), True),
        (
            bs_ec.Instance.from_intervals([(k, k + 9, k % 50) for k in range(4000)]),
            False,
        ),
        (
            bs_ec.Instance.from_jobs(
                {"&" * 300 + str(k): k for k in range(840)}, max_batch_size=12
            ),
            False,
        ),
    ],
)
def test_a_notebook_s_picture_is_the_file_s_unless_that_is_large(
    data, is_whole, tmp_path
):
    solution = bs_ec.solve(data, time_limit=0, algorithm="greedy")
    solution.write(tmp_path / "full.svg")
    picture = solution._repr_svg_()
    assert len(picture.encode()) <= 200_000
    assert (picture == (tmp_path / "full.svg").read_text("utf-8")) == is_whole
    assert "against its floor" in "".join(ElementTree.fromstring(picture).itertext())
