"""NetworkX and rustworkx graphs."""

import bs_ec
import networkx as nx
import pytest
import rustworkx as rx
from support import triples

RING = [(0, 1, 5), (1, 2, 4), (2, 0, 3)]


def networkx_graph(kind, edges=RING):
    graph = kind()
    graph.add_weighted_edges_from(edges)
    return graph


def rustworkx_graph(kind, edges=RING):
    graph = kind()
    graph.extend_from_weighted_edge_list(edges)
    return graph


@pytest.mark.parametrize(
    ("graph", "cost"),
    [
        (networkx_graph(nx.Graph), 12),
        (networkx_graph(nx.DiGraph), 5),
        (networkx_graph(nx.DiGraph, [(0, 0, 2), (0, 1, 3)]), 5),
        (networkx_graph(nx.MultiGraph, RING * 2), 24),
        (networkx_graph(nx.MultiDiGraph, RING * 2), 10),
        (rustworkx_graph(rx.PyGraph), 12),
        (rustworkx_graph(rx.PyDiGraph), 5),
        (rustworkx_graph(rx.PyDAG), 5),
        (rustworkx_graph(rx.PyGraph, [(u, v, {"weight": w}) for u, v, w in RING]), 12),
        (rx.generators.cycle_graph(5), 3),
        (nx.petersen_graph(), 4),
    ],
)
def test_a_directed_graph_has_separate_sides_and_no_weight_is_one(graph, cost):
    assert bs_ec.solve(graph).cost == cost


def test_networkx_s_nodes_come_back_in_the_order_of_its_edges():
    grid = nx.grid_2d_graph(3, 3)
    solution = bs_ec.solve(grid)
    assert [edge[:2] for edge in triples(solution)] == list(grid.edges)
    assert all(nx.is_matching(grid, set(batch.pairs)) for batch in solution.batches)


def test_rustworkx_s_indices_come_back_despite_holes():
    graph = rustworkx_graph(rx.PyGraph, [(0, 1, 9), (1, 2, 4), (2, 3, 2)])
    graph.remove_node(0)
    assert triples(bs_ec.solve(graph)) == [(1, 2, 4), (2, 3, 2)]


def test_weights_under_another_name_are_not_taken_for_ones():
    graph = nx.Graph([("a", "b", {"bytes": 7})])
    with pytest.raises(bs_ec.InputError, match="weight='bytes'"):
        bs_ec.solve(graph)
    with pytest.raises(bs_ec.InputError, match="edge 0, .* no attribute 'size'"):
        bs_ec.Instance(graph, weight="size")
    assert bs_ec.solve(bs_ec.Instance(graph, weight="bytes")).cost == 7
    assert (
        bs_ec.solve(bs_ec.Instance(graph, weight=lambda data: 2 * data["bytes"])).cost
        == 14
    )
    assert bs_ec.solve(bs_ec.Instance(graph, unweighted=True)).cost == 1


def test_a_weight_that_only_some_edges_lack_gets_a_warning():
    graph = nx.Graph([("a", "b", {"weight": 7}), ("b", "c", {})])
    with pytest.warns(bs_ec.InputWarning, match=r"edge 1, \('b', 'c'\)"):
        assert bs_ec.solve(graph).cost == 8


def test_sides_follow_direction_unless_told_otherwise():
    assert (
        bs_ec.solve(bs_ec.Instance(networkx_graph(nx.DiGraph), bipartite=False)).cost
        == 12
    )
    with pytest.raises(bs_ec.InputError, match="needs a directed graph"):
        bs_ec.Instance(networkx_graph(nx.Graph), bipartite=True)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (networkx_graph(nx.Graph, [("a", "a", 1)]), r"edge 0, \('a', 'a'\): .*loop"),
        (networkx_graph(nx.Graph, [("a", "b", None)]), "None is not a number"),
        (
            rustworkx_graph(rx.PyGraph, [(0, 1, "cx")]),
            r"edge 0, \(0, 1\): .*not a number",
        ),
    ],
)
def test_a_bad_edge_is_named(graph, message):
    with pytest.raises(bs_ec.InputError, match=message):
        bs_ec.solve(graph)
