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
    assert bs_ec.solve(graph).cost == 7
    with pytest.raises(bs_ec.InputError, match='"size" or "bytes".* weight='):
        bs_ec.solve(nx.Graph([("a", "b", {"size": 1, "bytes": 7})]))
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


@pytest.mark.parametrize(
    ("attributes", "cost"),
    [
        ({"duration": "50 ms"}, 50),
        ({"attr_dict": {"weight": 50}}, 50),
        ({"weight": 50, "Weight": 9, "length": 7}, 50),
        ({"time": "morning", "is_open": True, "id": 0}, 1),
    ],
)
def test_attributes_are_planned_like_columns(attributes, cost):
    assert bs_ec.solve(nx.Graph([(0, 1, attributes)])).cost == cost


@pytest.mark.parametrize(
    ("attributes", "cost", "note"),
    [
        ({"duration": 50}, 350, "no attribute 'duration', so it weighs 1, as do 299"),
        ({"lanes": "2"}, 301, "'lanes' has numbers as text"),
        ({"timestamp": 77}, 301, '"timestamp" has numbers'),
    ],
)
def test_numbers_on_the_last_edge_alone_are_mentioned(attributes, cost, note):
    star = nx.star_graph(300)
    star.add_edge(0, 301, **attributes)
    with pytest.warns(bs_ec.InputWarning, match=note):
        assert bs_ec.solve(star).cost == cost


def test_a_view_of_edges_has_the_graph_s_weights_and_never_its_keys():
    for graph in networkx_graph(nx.Graph), networkx_graph(nx.MultiGraph, RING * 2):
        views = [graph.edges, graph.edges(), graph.edges(data=True)]
        views += [graph.edges(data="weight"), graph.edges([0, 1, 2])]
        if graph.is_multigraph():
            views += [graph.edges(keys=True), graph.edges(keys=True, data=True)]
        for view in views:
            assert bs_ec.Instance(view) == bs_ec.Instance(graph)
    with pytest.raises(bs_ec.InputError, match="no attribute 'wieght'"):
        bs_ec.solve(graph.edges(data="wieght"))
    ring = rustworkx_graph(rx.PyGraph)
    views = ring.edge_list(), ring.weighted_edge_list(), ring.edge_index_map()
    assert [bs_ec.solve(view).cost for view in views] == [3, 12, 12]


def test_the_libraries_own_colourings_are_schedules():
    for graph in networkx_graph(nx.Graph), networkx_graph(nx.MultiGraph, RING * 2):
        colouring = nx.greedy_color(nx.line_graph(graph))
        assert bs_ec.verify(graph, colouring) == graph.size("weight")
        assert bs_ec.solve(graph, start=colouring).is_optimal
        assert bs_ec.compare(graph, lambda _, found=colouring: found)
    path = rustworkx_graph(rx.PyGraph, [(0, 1, 9), (1, 2, 4), (2, 3, 2), (3, 4, 1)])
    path.remove_edge(0, 1)
    assert bs_ec.verify(path, rx.graph_greedy_edge_color(path)) == 6


def test_a_solution_is_a_colouring_with_the_graph_s_own_keys():
    graph = nx.MultiGraph()
    graph.add_edges_from(
        [("a", "b", "up", {"weight": 2}), ("b", "a", "down", {"weight": 5})]
    )
    colouring = bs_ec.solve(graph).to_dict()
    assert colouring == {("a", "b", "up"): 1, ("a", "b", "down"): 0}
    assert bs_ec.verify(graph, colouring) == 7
    with pytest.raises(bs_ec.ScheduleError, match="is 2 edges"):
        bs_ec.verify(graph, {("a", "b"): 0})
    swap = [("a", "b", 2), ("b", "a", 5)]
    assert bs_ec.solve(swap).to_dict() == {("a", "b", 0): 1, ("b", "a", 1): 0}
    assert bs_ec.verify(swap, {("a", "b"): "x", ("b", "a"): "y"}) == 7
    assert bs_ec.solve(RING).to_dict() == {(0, 1): 0, (1, 2): 1, (2, 0): 2}
