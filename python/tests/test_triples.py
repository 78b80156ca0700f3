"""Plain triples, and nodes of any type."""

import pickle
from collections import namedtuple
from decimal import Decimal, localcontext
from fractions import Fraction

import bs_ec
import numpy as np
import pytest
from support import PATH, triples


def test_the_very_objects_come_back():
    nodes = [object(), (1, 2), frozenset("x"), "é", b"raw"]
    edges = [(nodes[0], node, 1) for node in nodes[1:]]
    for given, returned in zip(edges, triples(bs_ec.solve(iter(edges))), strict=True):
        assert given[0] is returned[0] and given[1] is returned[1]


def test_nodes_are_equal_where_python_finds_them_equal():
    assert bs_ec.solve([(1, "x", 2), (1.0, "y", 3), (True, "z", 4)]).cost == 9
    alike = [
        1,
        "1",
        "1#1",
        " 1",
        "",
        " ",
        "é",
        "e\u0301",
        "\ud800",
        "\0",
        "x" * 5000,
        "x" * 5001,
    ]
    assert bs_ec.solve([(node, (node,), 1) for node in alike]).cost == 1


def test_weights_of_every_type_add_exactly():
    weights = [
        1,
        0.1,
        Decimal("0.02"),
        Fraction(3, 1000),
        np.float32(0.0004),
        np.int8(10),
        10**30,
    ]
    with localcontext() as context:
        context.prec = 3
        cost = bs_ec.solve(
            [("hub", n, weight) for n, weight in enumerate(weights)]
        ).cost
    assert str(cost) == f"{10**30 + 11}.1234"


def test_numbers_are_ints_only_if_all_weights_are_whole():
    assert type(bs_ec.solve([("a", "b", 2.0)]).cost) is int
    halves = bs_ec.solve([("a", "b", 0.5), ("b", "c", 0.5), ("x", "y", 1)])
    numbers = (
        halves.cost,
        halves.lower_bound,
        halves.batches[0].weight,
        triples(halves)[2][2],
    )
    assert {type(number) for number in numbers} == {Decimal}


def test_parallel_edges_and_zero_weights_are_kept():
    edges = [("a", "b", 0), ("b", "a", 2), ("a", "b", 2)]
    assert triples(bs_ec.solve(edges)) == edges


def test_sides_can_be_separate():
    edges = [(0, 1, 5), (1, 0, 4), (2, 2, 3)]
    assert bs_ec.solve(bs_ec.Instance(edges, bipartite=True)).cost == 5
    assert bs_ec.solve(bs_ec.Instance(edges, no_diagonal=True)).cost == 9


def test_an_instance_s_edges_are_triples():
    instance = bs_ec.Instance(PATH)
    assert bs_ec.Instance(instance.edges) == instance != bs_ec.Instance(PATH[::-1])
    assert (len(instance), instance.vertex_count, instance.max_degree) == (4, 5, 2)


def test_a_square_of_lists_must_be_called_a_matrix_or_edges():
    square = [[0, 1, 5], [1, 2, 3], [2, 0, 4]]
    with pytest.raises(bs_ec.InputError, match="may be a matrix or three edges"):
        bs_ec.solve(square)
    assert len(bs_ec.Instance(square, format="matrix")) == 7
    assert bs_ec.solve(bs_ec.Instance(square, format="edges")).cost == 12
    assert bs_ec.solve(bs_ec.Instance(np.array(square), format="edges")).cost == 12


@pytest.mark.parametrize(
    ("edge", "cause"),
    [
        (("x", "x", 1), "loop.*bipartite=True"),
        ((1, 1.0, 1), "loop"),
        (("x", "y", -2), "-2.*negative"),
        (("x", "y", float("nan")), "nan"),
        (("x", "y", Decimal("Infinity")), "Infinity"),
        (("x", "y", Fraction(1, 3)), "not a finite decimal"),
        (("x", "y", "3"), "not a number"),
        (("x", "y", 1j), "not a number"),
        (("x", "y", 10**100), "too many digits"),
        (("x", "y"), "not a triple"),
        (("x", "y", 1, 2), "not a triple"),
        ("xy1", "not a triple"),
        ({"x", "y", 1}, "not a triple"),
        (7, "not a triple"),
        (([], "y", 1), "hashable"),
        ((float("nan"), "y", 1), "missing"),
        ((None, "y", 1), "missing"),
    ],
)
def test_a_bad_edge_is_named(edge, cause):
    with pytest.raises(bs_ec.InputError, match=f"^edge 4.*{cause}"):
        bs_ec.solve([*PATH, edge])


@pytest.mark.parametrize("data", [None, 5, b"abc", {("a", "b", 1): 2}])
def test_other_data_is_refused(data):
    with pytest.raises(bs_ec.InputError, match="is not an instance"):
        bs_ec.solve(data)


Message = namedtuple("Message", "MB src dst")


@pytest.mark.parametrize(
    "data",
    [
        {(0, 1): 5, (1, 2): 3},
        {(0, 1): {"weight": 5}, (1, 2): {"weight": 3}},
        {0: {1: 5}, 1: {2: 3}, 2: {}},
        {0: {1: {"bytes": 5}}, 1: {2: {"bytes": 3}}},
        {"src": [0, 1], "dst": [1, 2], "MB": [5, 3]},
        [{"src": 0, "dst": 1, "MB": 5}, {"MB": 3, "src": 1, "dst": 2}],
        [(0, 1, {"weight": 5}), (1, 2, {"weight": 3})],
        [Message(5, 0, 1), Message(3, 1, 2)],
        np.rec.fromrecords([(5, 0, 1), (3, 1, 2)], names="MB,src,dst"),
    ],
)
def test_dicts_and_records_are_edges(data):
    assert triples(bs_ec.solve(data)) == [(0, 1, 5), (1, 2, 3)]


def test_pairs_weigh_one_and_nodes_may_be_pairs():
    assert triples(bs_ec.solve([(0, 1), (1, 2)])) == [(0, 1, 1), (1, 2, 1)]
    assert triples(bs_ec.solve({(0, 0): {(0, 1): 4}})) == [((0, 0), (0, 1), 4)]
    with pytest.raises(bs_ec.InputError, match="may be a matrix or two edges"):
        bs_ec.solve([[0, 1], [1, 2]])


def test_both_directions_can_be_one_exchange():
    coupling = {(0, 1): 70, (1, 0): 60, (1, 2): 40, (2, 1): 45}
    with pytest.warns(bs_ec.InputWarning, match='merge="max"'):
        parallel = bs_ec.Instance(coupling)
    merged = bs_ec.Instance(coupling, merge="max")
    assert [tuple(edge) for edge in merged] == [(0, 1, 70), (1, 2, 45)]
    assert bs_ec.Instance(parallel, merge="max") == merged
    assert bs_ec.verify(coupling, {(1, 0): 0, (1, 2): 1}, merge="sum") == 215
    assert bs_ec.compare(coupling, "greedy", merge="max").optimum == 115
    assert pickle.loads(pickle.dumps(merged)).reading.merge == "max"
    with pytest.raises(bs_ec.InputError, match="bipartite=True does not apply"):
        bs_ec.Instance(coupling, merge="max", bipartite=True)


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        ({(0, 1): 50, (1, 2): 70}.items(), {}, "a key and its weight"),
        ([("a", 5.5), ("b", 7)], {}, "a key and its weight"),
        ({"a": {0: 0, 1: 1}, "b": {0: 1, 1: 2}, "weight": {0: 5, 1: 7}}, {}, "to_dict"),
        ({"a": ["b", "c"], "b": ["c", "d"]}, {"format": "edges"}, "not an instance"),
        ({"src": {1: 0, 3: 1}, "dst": {1: 1, 3: 2}}, {}, "to_dict"),
        ({0: {"src": 0, "dst": 1}, 1: {"src": 1, "dst": 2}}, {}, "to_dict"),
        ({(0, 1): 5}, {"weight": "bytes"}, "weight= does not apply"),
        ([{"src": 0, "dst": 1}], {"source": ["src"]}, "must name a column"),
        (
            np.array([[0, 1, 5, 7], [1, 2, 6, 9]]),
            {"format": "edges"},
            "column 2 or column 3",
        ),
    ],
)
def test_what_only_looks_like_edges_is_refused(data, keywords, message):
    with pytest.raises(bs_ec.InputError, match=message):
        bs_ec.Instance(data, **keywords)
