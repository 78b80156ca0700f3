"""Jobs without ends: conflict graphs, intervals and files of jobs."""

import ast
import collections
import itertools
import pickle
import random
import re
import runpy
from decimal import Decimal

import bs_ec
import networkx as nx
import pandas as pd
import pytest
import rustworkx as rx
from bs_ec import Instance
from support import ROOT, command

WEIGHTS = {"anneal": 40, ("cure", 1): 25, 7: 10}
CONFLICTS = [("anneal", ("cure", 1))]


def optimum(weights, conflicts, size=None):
    """The least cost over all partitions."""

    def best(jobs, batches):
        if not jobs:
            return sum(max(weights[job] for job in batch) for batch in batches)
        job, *rest = jobs
        ways = [[*batches, [job]]] + [
            [*batches[:at], [*batch, job], *batches[at + 1 :]]
            for at, batch in enumerate(batches)
            if len(batch) != size and all({job, it} not in conflicts for it in batch)
        ]
        return min(best(rest, way) for way in ways)

    return best(list(weights), [])


@pytest.mark.parametrize("algorithm", ["auto", "ilp", "sat", "count", "exhaustive"])
def test_conflict_graphs_agree_with_enumeration(algorithm):
    for seed in range(8):
        dice = random.Random(seed)
        graph = nx.relabel_nodes(nx.gnp_random_graph(7, 0.5, seed), lambda k: 7 - k)
        weights = {node: dice.randint(0, 20) for node in graph}
        nx.set_node_attributes(graph, weights, "weight")
        size = dice.choice([None, 2])
        jobs = Instance.from_conflicts(graph, max_batch_size=size)
        solution = bs_ec.solve(jobs, algorithm=algorithm)
        assert solution.cost == optimum(weights, list(map(set, graph.edges)), size)
        colours = solution.to_dict()
        assert all(colours[u] != colours[v] for u, v in graph.edges)
        own = [batch.jobs for batch in solution.batches]
        for schedule in (
            solution,
            solution.batches,
            solution.batch_numbers,
            colours,
            own,
        ):
            assert bs_ec.verify(jobs, schedule) == solution.cost


def test_intervals_agree_with_enumeration():
    for seed in range(20):
        dice = random.Random(seed)
        spans = [sorted(dice.choices(range(-3, 5), k=2)) for _ in range(7)]
        weights = {job: dice.randint(1, 20) for job in range(7)}
        conflicts = [
            {a, b}
            for a, b in itertools.combinations(weights, 2)
            if set(range(*spans[a])) & set(range(*spans[b]))
        ]
        jobs = Instance.from_intervals([(*spans[k], weights[k]) for k in weights])
        assert sorted(map(sorted, jobs.conflicts)) == sorted(map(sorted, conflicts))
        assert bs_ec.solve(jobs).cost == optimum(weights, conflicts)


def test_each_form_gives_the_same_jobs():
    rows = [("x", 0, 2.5, 8), ("y", 1, 3, 0.5)]
    frame = pd.DataFrame(rows, columns=["id", "lower", "upper", "size"])
    for spans in frame, frame.to_dict("records"), {job: rest for job, *rest in rows}:
        assert Instance.from_intervals(spans) == Instance.from_intervals(rows)
    assert bs_ec.solve(Instance.from_intervals(rows)).cost == Decimal("8.5")
    graph = rx.PyGraph()
    graph.add_nodes_from([{"weight": 5}, {"weight": 3}, {"weight": 1}])
    graph.add_edge(0, 1, None)
    listed = Instance.from_jobs([5, 3, 1], [(1, 0)])
    assert Instance.from_conflicts(graph) == listed != Instance.from_jobs([5, 3, 1])
    assert Instance.from_conflicts({0: [1]}, {0: 5, 1: 3, 2: 1}) == listed


def test_later_resources_add_to_those_of_the_jobs():
    own = [{"capacity": 1, "jobs": ["anneal", 7]}]
    jobs = Instance.from_jobs(WEIGHTS, conflicts=CONFLICTS, resources=own)
    assert [b.jobs for b in bs_ec.solve(jobs).batches] == [["anneal"], [("cure", 1), 7]]
    later = {"resources": [{"capacity": 1, "jobs": [("cure", 1), 7]}]}
    limited = Instance(jobs, resources=later, setup_time=1)
    copy = pickle.loads(pickle.dumps(limited))
    assert copy == limited and bs_ec.solve(copy).cost == 78
    assert repr(jobs) == "<Instance: 3 jobs with 1 conflict and 1 resource>"


def test_files_go_to_the_command_and_back(tmp_path):
    solution = bs_ec.solve(Instance.from_intervals({"=x": (0, 2, 5), 7: (1, 3, 4)}))
    solution = pickle.loads(pickle.dumps(solution))
    jobs, schedule = tmp_path / "jobs.json", tmp_path / "schedule.csv"
    jobs.write_text(solution.instance.to_json())
    solution.write(schedule)
    assert command("verify", jobs, schedule, "--require-optimal").returncode == 0
    assert list(bs_ec.read(jobs)) == [bs_ec.Job("=x", 5, 0), bs_ec.Job("7", 4, 1)]
    assert bs_ec.verify(jobs, schedule) == 9
    (tmp_path / "spans.csv").write_text("id,lower,upper,size\na,0,2,5\nb,2,3,4\n")
    assert bs_ec.solve(bs_ec.read(tmp_path / "spans.csv", format="intervals")).cost == 5


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Instance.from_jobs(WEIGHTS, [("anneal", 8)]), r"conflicts\[0\]"),
        (lambda: Instance.from_jobs({"a": 1, "b": 1}, ["ab"]), "not a pair"),
        (lambda: Instance.from_jobs(WEIGHTS, [(7, 7)]), "conflicts with itself"),
        (lambda: Instance.from_jobs({"a": -1}), "the weight -1 is refused"),
        (lambda: Instance.from_conflicts(nx.path_graph(2)), "0 has no weight"),
        (lambda: Instance.from_intervals([(2, 1, 5)]), "ends before it starts"),
        (lambda: Instance.from_intervals([("a", 0, 1, 5)] * 2), "given twice"),
        (lambda: Instance.from_intervals([(0, 1)]), "neither"),
    ],
)
def test_bad_jobs_are_refused(make, words):
    with pytest.raises(bs_ec.InputError, match=words):
        make()


def test_what_needs_ends_is_refused():
    jobs = Instance.from_jobs(WEIGHTS)
    solution = bs_ec.solve(jobs)
    for needs_ends in (
        lambda: jobs.edges,
        lambda: jobs.max_degree,
        lambda: solution.batches[0].pairs,
        solution.partners,
        lambda: bs_ec.solve(jobs, ports=2),
        lambda: bs_ec.solve(jobs, distance=2),
        lambda: bs_ec.solve(jobs, merge="max"),
    ):
        with pytest.raises(bs_ec.InputError, match="no ends"):
            needs_ends()
    with pytest.raises(bs_ec.NotApplicableError, match="needs edges with ends"):
        bs_ec.solve(jobs, algorithm="konig")


def test_a_scheduler_of_jobs_is_compared_and_hunted():
    jobs = Instance.from_jobs(WEIGHTS, CONFLICTS)
    with pytest.raises(bs_ec.ScheduleError, match="conflict"):
        bs_ec.verify(jobs, [list(WEIGHTS)])
    assert not bs_ec.compare(jobs, lambda jobs: [[job] for job in jobs])
    found = bs_ec.hunt(lambda jobs: [jobs.jobs], "conflicts", time_limit=2)
    assert "conflicts = [('0', '1')]" in str(found)


def test_the_example_never_puts_two_live_tensors_in_one_buffer(capsys):
    tensors = runpy.run_path(ROOT / "examples/python/shared_buffers.py")["tensors"]
    printed = capsys.readouterr().out
    buffers = [ast.literal_eval(names) for names in re.findall(r"KiB: (.*)", printed)]
    assert sorted(itertools.chain(*buffers)) == sorted(tensors)
    for buffer in buffers:
        spans = sorted(tensors[name] for name in buffer)
        assert all(one[1] <= later[0] for one, later in itertools.pairwise(spans))
    assert f"in {len(buffers)} buffers, optimal" in printed


def test_a_scheduler_sees_the_resources_that_jobs_came_with():
    own = [{"capacity": 1, "jobs": ["a", "b"]}]
    assert Instance.from_jobs({"a": 4, "b": 3}, [], own).resources["resources"] == own
    assert Instance.from_jobs({"a": 4, "b": 3}).resources is None


def test_resources_name_the_jobs_of_a_line_graph(tmp_path):
    path = tmp_path / "path.col"
    path.write_text("p edge 3 2\ne 1 2\ne 2 3\nv 1 5\nv 2 4\nv 3 3\n")
    apart = {"resources": [{"capacity": 1, "jobs": [1, 3]}]}
    limited = Instance(bs_ec.read(path), resources=apart)
    assert bs_ec.solve(limited).cost == 12
    assert limited.resources["resources"][0]["jobs"] == ["1", "3"]
    with pytest.raises(bs_ec.InputError, match="no ends"):
        bs_ec.solve(limited, ports=2)


def test_spans_are_headed_as_in_a_file(tmp_path):
    span = collections.namedtuple("Span", "tensor nbytes begin stop")("x", 1, 2, 9)
    frame = pd.DataFrame([span])
    frame.to_csv(tmp_path / "spans.csv", index=False)
    in_file = bs_ec.read(tmp_path / "spans.csv", format="intervals")
    assert list(in_file) == [bs_ec.Job("x", 1, 0)]
    assert Instance.from_intervals([span]) == Instance.from_intervals(frame) == in_file
    with pytest.raises(bs_ec.InputError, match="headed as the end[^-]*$"):
        Instance.from_intervals([{"start": 2, "last": 9, "size": 1}])


def test_short_floats_of_jobs_gain_no_digits():
    frame = pd.DataFrame({"start": [0], "end": [1], "size": [0.1]}, dtype="float32")
    for jobs in Instance.from_intervals(frame), Instance.from_jobs(frame["size"]):
        assert bs_ec.solve(jobs).cost == Decimal("0.1")


@pytest.mark.parametrize("colour", [None, -1, float("nan"), ([],)])
def test_what_is_no_colour_for_an_edge_is_none_for_a_job(colour):
    for data, key in (Instance.from_jobs({"a": 1}), "a"), ([(0, 1, 1)], (0, 1)):
        with pytest.raises(bs_ec.ScheduleError, match="no colour"):
            bs_ec.verify(data, {key: colour})
