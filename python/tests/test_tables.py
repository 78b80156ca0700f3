"""pandas tables of edges, and labelled matrices."""

from decimal import Decimal

import bs_ec
import numpy as np
import pandas as pd
import pytest
from support import triples

RING = [("a", "b", 5), ("b", "c", 4), ("c", "a", 3)]
NUMBERED = [(0, 1, 5), (1, 2, 4), (2, 0, 3)]


@pytest.mark.parametrize("rows", [RING, NUMBERED])
@pytest.mark.parametrize(
    ("headings", "cost"),
    [
        (["source", "target", "weight"], 12),
        (["From", "To", "Duration (ms)"], 12),
        (["u", "v", "w"], 12),
        (["sender", "receiver", "bytes"], 5),
    ],
)
def test_headings_mean_what_they_mean_in_a_file(rows, headings, cost, tmp_path):
    table = pd.DataFrame(rows, columns=headings).iloc[:, [2, 1, 0]].assign(note="x")
    solution = bs_ec.solve(table)
    assert (triples(solution), solution.cost) == (rows, cost)
    table.to_csv(tmp_path / "edges.csv")
    assert bs_ec.verify(tmp_path / "edges.csv", solution) == cost


def test_rows_in_both_directions_get_a_warning_until_the_sides_are_stated():
    rows = [("a", "b", 5), ("b", "a", 4)]
    table = pd.DataFrame(rows, columns=["source", "target", "weight"])
    with pytest.warns(bs_ec.InputWarning, match="bipartite=True"):
        assert bs_ec.solve(table).cost == 9
    stated = [bs_ec.Instance(table, bipartite=sides) for sides in (True, False)]
    assert [bs_ec.solve(instance).cost for instance in stated] == [5, 9]


def test_two_columns_of_names_need_no_headings():
    assert triples(bs_ec.solve(pd.DataFrame(RING))) == RING


def test_columns_can_be_named():
    table = pd.DataFrame(
        {"p": [0, 1], "q": [1, 2], "size": [5, 4], "time": [0.5, 0.25]}
    )
    with pytest.raises(bs_ec.InputError, match="may be a matrix or edges"):
        bs_ec.solve(table)
    with pytest.raises(bs_ec.InputError, match='"size" or "time".* weight='):
        bs_ec.Instance(table, source="p", target="q")
    with pytest.raises(bs_ec.InputError, match="weight='mass' must be one of"):
        bs_ec.Instance(table, source="p", target="q", weight="mass")
    named = bs_ec.Instance(table, source="q", target="p", weight="time")
    assert [tuple(edge) for edge in named] == [(1, 0, 0.5), (2, 1, 0.25)]
    numbered = bs_ec.Instance(pd.DataFrame(NUMBERED), source=1, target=0, weight=2)
    assert tuple(numbered.edges[0]) == (1, 0, 5)


@pytest.mark.parametrize("dtype", ["float32", "Float32", "Float64", "object"])
def test_each_column_keeps_its_precision(dtype):
    weights = pd.Series([0.1, 0.2], dtype=dtype)
    edges = pd.DataFrame(
        {"source": [2**60 + 1, 2**60 + 1], "target": [1, 2], "weight": weights}
    )
    assert triples(bs_ec.solve(edges))[0] == (2**60 + 1, 1, Decimal("0.1"))
    matrix = pd.DataFrame({"x": weights, "y": [2**60 + 1, 0]}).set_axis(["a", "b"])
    assert bs_ec.solve(matrix).cost == Decimal(f"{2**60 + 1}.1")


@pytest.mark.parametrize("ports", [["a", "b", "c"], ["u", "v", "w"], [10, 20, 30]])
def test_a_matrix_gives_back_its_labels(ports):
    table = pd.DataFrame(np.eye(3, k=1) + np.eye(3), index=ports, columns=ports).iloc[
        ::-1
    ]
    a, b, c = ports
    assert [edge[:2] for edge in triples(bs_ec.solve(table))] == [
        (c, c), (b, b), (b, c), (a, a), (a, b),
    ]  # fmt: skip
    assert len(bs_ec.Instance(table, no_diagonal=True)) == 2
    with pytest.raises(bs_ec.InputError, match="equal labels"):
        bs_ec.Instance(table.set_axis([*"xyz"]), format="matrix", no_diagonal=True)


def test_pivots_and_groups_are_understood():
    table = pd.DataFrame(NUMBERED, columns=["sender", "receiver", "n"])
    groups = table.groupby(["sender", "receiver"])
    pivot = table.pivot_table("n", "sender", "receiver", fill_value=0)
    for data in pivot, groups.sum(), groups["n"].sum():
        solution = bs_ec.solve(data)
        assert (triples(solution), solution.cost) == (NUMBERED, 5)


def test_a_bare_table_is_a_matrix_unless_it_may_be_triples():
    assert len(bs_ec.Instance(pd.DataFrame(np.ones((2, 5))))) == 10
    with pytest.raises(bs_ec.InputError, match="may be a matrix or edges"):
        bs_ec.solve(pd.DataFrame(NUMBERED))
    assert len(bs_ec.Instance(pd.DataFrame(NUMBERED), format="matrix")) == 7
    assert len(bs_ec.Instance(pd.DataFrame(NUMBERED), format="edges")) == 3


def edges(**columns):
    usual = {"source": ["a", "b"], "target": ["b", "c"], "weight": [1, 2]}
    return pd.DataFrame(usual | columns, index=[10, 20])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (edges(weight=[1, np.nan]), "row 20.*NaN"),
        (edges(weight=pd.array([1, None])), "row 20.*NA.* is not a number"),
        (edges(weight=pd.to_timedelta([1, 2], "s")), "row 10.*not a number"),
        (edges(target=["b", None]), "row 20.*missing"),
        (edges(target=pd.array([1, None])), "row 20.*missing"),
        (edges(target=["b", "b"]), "row 20.*loop"),
        (edges(unit=["MB", "GB"]), "different units"),
        (
            edges().pivot(index="source", columns="target", values="weight"),
            "row 'a', column 'c'",
        ),
        (
            pd.crosstab(edges().source, edges().target, margins=True),
            "'All' may hold totals",
        ),
        (pd.DataFrame(np.ones((2, 2)), ["a", "a"], ["x", "y"]), "row 1: .*repeated"),
        (
            pd.DataFrame(np.array(NUMBERED * 2) + [0, 0, 0.5]),
            "may be a matrix or edges",
        ),
        (pd.Series([1, 2]), "two levels"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(table, message):
    with pytest.raises(bs_ec.InputError, match=message):
        bs_ec.solve(table)


def test_a_gap_in_a_pivot_is_no_edge_of_weight_one():
    pivot = edges().pivot(index="source", columns="target", values="weight")
    with pytest.raises(bs_ec.InputError, match="row 'a', column 'c'"):
        bs_ec.Instance(pivot, unweighted=True)


def test_ends_and_labels_may_be_in_the_index_or_in_a_column():
    assert triples(bs_ec.solve(edges().set_index("source"))) == [
        ("a", "b", 1),
        ("b", "c", 2),
    ]
    matrix = pd.DataFrame({"port": ["a", "b"], "a": [0, 2], "b": [1, 0]})
    assert triples(bs_ec.solve(matrix)) == [("a", "b", 1), ("b", "a", 2)]
    sums = edges().rename(columns={"weight": "n"}).groupby(["source", "target"]).sum()
    assert bs_ec.solve(bs_ec.Instance(sums, weight="n")).cost == 3
    assert bs_ec.solve(edges().astype({"weight": pd.SparseDtype(float, 0)})).cost == 3


def test_the_reading_accounts_for_every_column():
    table = edges(id=[0, 1], kind="x").rename(columns={"weight": "MB"})
    reading = bs_ec.Instance(table).reading
    assert (reading.layout, reading.source, reading.weight) == ("edges", "source", "MB")
    assert reading.left_out == {"id": "an index", "kind": "no numbers"}
    assert str(reading).startswith('read as an edge list (a DataFrame; "source" to')
    assert str(reading).endswith(": 2 edges on 3 vertices")


def test_a_named_index_may_hold_the_ends():
    table = pd.DataFrame(NUMBERED, columns=["src", "dst", "bytes"])
    sums = table.assign(packets=[7, 8, 9], hops=[1, 2, 1]).groupby(["src", "dst"]).sum()
    assert triples(bs_ec.solve(bs_ec.Instance(sums, weight="bytes"))) == NUMBERED
    by_target = table.groupby(["dst", "src"])["bytes"].sum()
    assert sorted(triples(bs_ec.solve(by_target))) == NUMBERED


def test_an_index_has_the_weights_only_if_a_keyword_says_so():
    table = pd.DataFrame(NUMBERED, columns=["src", "dst", "bytes"])
    timed = table.set_index(pd.Index([10, 20, 35], name="time"))
    assert triples(bs_ec.solve(timed)) == NUMBERED
    with pytest.warns(match="the index 'time' has numbers"):
        assert {edge[2] for edge in triples(bs_ec.solve(timed[["src", "dst"]]))} == {1}
    runs = pd.concat([table[["src", "dst"]]] * 2, keys=["x", "y"], names=["run", None])
    assert {edge[2] for edge in triples(bs_ec.solve(runs))} == {1}
    named = bs_ec.Instance(table.set_index("bytes"), weight="bytes")
    assert triples(bs_ec.solve(named)) == NUMBERED


def test_an_index_displaces_no_column():
    table = pd.DataFrame(NUMBERED, columns=["src", "dst", "bytes"])
    by_time = table.assign(time=[10, 20, 35]).groupby(["time", "src", "dst"]).sum()
    assert triples(bs_ec.solve(by_time)) == NUMBERED
    assert triples(bs_ec.solve(table.set_index(["src", "dst"], drop=False))) == NUMBERED
    rows = [("a", "x", 5), ("a", "y", 7), ("b", "x", 9)]
    jobs = pd.Index(["j1", "j2", "j3"], name="job")
    lessons = pd.DataFrame(rows, columns=["team", "room", "hours"], index=jobs)
    assert triples(bs_ec.solve(lessons)) == rows
    days = pd.concat([lessons, lessons], keys=["mon", "tue"])
    assert triples(bs_ec.solve(days)) == rows * 2


def test_columns_that_do_not_line_up_are_refused():
    table = pd.DataFrame(NUMBERED, columns=["src", "dst", "bytes"])
    with pytest.raises(bs_ec.InputError, match="differ in their index"):
        bs_ec.Instance({**table, "bytes": table["bytes"][::-1]})
    with pytest.raises(bs_ec.InputError, match="not an instance"):
        bs_ec.Instance({"src": {"a", "b"}, "dst": {"x", "y"}})


def test_without_sides_rows_and_columns_are_matched_by_label():
    swapped = pd.DataFrame([[7, 0], [0, 5]], index=[1, 0], columns=["0", "1"])
    merged = bs_ec.Instance(swapped, format="matrix", merge="sum")
    assert [tuple(edge) for edge in merged] == [(1, 0, 12)]
    with pytest.raises(bs_ec.InputError, match="only some rows and columns"):
        bs_ec.Instance(swapped.set_axis([1, 2]), format="matrix", merge="sum")
    with pytest.warns(bs_ec.InputWarning, match="at its position"):
        bs_ec.Instance(
            swapped.iloc[::-1].set_axis([8, 9]), format="matrix", merge="sum"
        )
