"""`solve`'s arguments, and what a solution can do."""

import json
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import bs_ec
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from support import PATH, ROOT, command, endless, optimum, triples

SWITCH = ROOT / "examples/switch.csv"


def small_graph(seed):
    dice = random.Random(seed)
    return [(*dice.sample(range(6), 2), dice.randint(0, 20)) for _ in range(8)]


@pytest.mark.parametrize("algorithm", ["auto", "ilp", "sat", "count", "exhaustive"])
def test_each_exact_engine_is_inside(algorithm):
    for seed in range(8):
        solution = bs_ec.solve(small_graph(seed), algorithm=algorithm, certify=True)
        assert solution.cost == optimum(small_graph(seed))
        assert (solution.algorithm, solution.has_certificate) == (algorithm, True)


@pytest.mark.parametrize("seed", range(10))
def test_a_setup_time_is_in_the_cost_and_not_in_the_weights(seed):
    edges = small_graph(seed)
    solution = bs_ec.solve(edges, setup_time=7.5)
    assert Fraction(solution.cost) == optimum(edges, Fraction(15, 2))
    assert solution.cost == sum(
        batch.weight + Decimal("7.5") for batch in solution.batches
    )
    assert triples(solution) == edges


def test_an_instance_keeps_its_problem_until_it_is_given_another():
    instance = bs_ec.Instance(PATH, setup_time=10)
    assert [bs_ec.solve(instance, setup_time=t).cost for t in (None, 0, 1)] == [
        26,
        6,
        8,
    ]
    assert instance.setup_time == 10
    assert "setup_time" not in bs_ec.solve(PATH, setup_time=0).to_json()


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("cap", [3, 4, 5])
def test_a_cap_is_kept_or_proved_impossible(seed, cap):
    edges = small_graph(seed)
    least = optimum(edges, max_batches=cap)
    if least is None:
        with pytest.raises(bs_ec.ImpossibleError):
            bs_ec.solve(edges, max_batches=cap)
    else:
        solution = bs_ec.solve(edges, max_batches=cap)
        assert solution.cost == least and len(solution.batches) <= cap


def test_a_cap_that_is_neither_met_nor_refuted_is_undecided():
    # It needs four batches, which a heuristic cannot show.
    petersen = nx.petersen_graph()
    with pytest.raises(bs_ec.UndecidedError, match="at most 3 batches"):
        bs_ec.solve(petersen, algorithm="kempe", max_batches=3)


def test_a_start_in_any_form_is_never_made_worse(tmp_path):
    matrix = np.random.default_rng(3).integers(1, 1000, (12, 12))
    good = bs_ec.solve(matrix, algorithm="kempe")
    assert bs_ec.solve(matrix, time_limit=0).cost > good.cost
    good.write(tmp_path / "start.json")
    pairs = [batch.pairs for batch in good.batches]
    for start in good, good.batches, good.batch_numbers, pairs, tmp_path / "start.json":
        assert bs_ec.solve(matrix, time_limit=0, start=start).cost <= good.cost


def test_a_start_may_be_for_earlier_data():
    earlier = bs_ec.solve(PATH)
    now = [("x", "b", 9), *[(u, v, w + 1) for u, v, w in PATH[:0:-1]]]
    for start in earlier, earlier.batches:
        assert bs_ec.solve(now, start=start).cost == optimum(now)
    with pytest.raises(bs_ec.ScheduleError, match="batch 1"):
        bs_ec.solve(PATH, start=[[("a", "b"), ("b", "c")]])


def test_a_limit_gives_a_valid_schedule_and_says_why_it_stopped():
    hard = endless()
    for limit in "time_limit", "work_limit":
        solution = bs_ec.solve(**hard | {limit: 0.01})
        assert (solution.status, solution.proof) == ("feasible", None)
        assert solution.stop_reason == limit.replace("_", "-")
        assert (
            bs_ec.verify(hard["data"], solution) == solution.cost > solution.lower_bound
        )
        assert repr(pickle.loads(pickle.dumps(solution))) == repr(solution)


def test_a_gap_ends_the_search():
    solution = bs_ec.solve(SWITCH, gap=0.5, threads=1)
    assert solution.stop_reason == "gap" and solution.cost <= 1.5 * solution.lower_bound


def test_the_answer_is_the_command_s():
    theirs = json.loads(
        command("solve", SWITCH, "--json", "--threads", 1, "--seed", 5).stdout
    )
    ours = json.loads(bs_ec.solve(SWITCH, threads=1, seed=5).to_json())
    assert ours | {"seconds": 0} == theirs | {"seconds": 0}


@pytest.mark.parametrize(
    "argument",
    [
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"time_limit": "5"},
        {"work_limit": -1},
        {"gap": -0.1},
        {"gap": None},
        {"threads": 0},
        {"seed": -1},
        {"seed": 2**64},
        {"seed": 1.5},
        {"setup_time": float("inf")},
        {"setup_time": 10**38},
        {"max_batches": -1},
        {"algorithm": "best"},
        {"progress": "yes"},
    ],
    ids=str,
)
def test_a_bad_argument_is_named(argument):
    with pytest.raises(bs_ec.InputError, match=f"^{next(iter(argument))}"):
        bs_ec.solve(PATH, **argument)


def test_an_algorithm_outside_its_class_is_refused():
    with pytest.raises(bs_ec.NotApplicableError, match="does not apply"):
        bs_ec.solve(np.ones((2, 2)), algorithm="tree")


def test_a_solution_prints_and_draws(tmp_path):
    solution = bs_ec.solve([("<a>", "b&c", 3), ("b&c", "d", 2)])
    assert repr(solution) == "<Solution: 2 batches, cost 5, optimal (floors)>"
    assert "<a>" in str(solution) and "lower bound" in str(solution)
    assert "<a>" in "".join(ElementTree.fromstring(solution._repr_svg_()).itertext())
    for extension in "svg", "html", "txt", "csv", "json":
        solution.write(tmp_path / f"schedule.{extension}")
        assert "b&" in (tmp_path / f"schedule.{extension}").read_text("utf-8")
    with pytest.raises(bs_ec.InputError, match="json, csv"):
        solution.write(tmp_path / "schedule.png")
    assert not (tmp_path / "schedule.png").exists()


def test_the_command_verifies_an_array_s_schedule_on_the_array_s_file(tmp_path):
    matrix = np.random.default_rng(0).integers(-5, 30, (5, 6)).clip(0) / 7
    np.savetxt(tmp_path / "matrix.txt", matrix, fmt="%s")
    scipy.io.mmwrite(tmp_path / "matrix.mtx", scipy.sparse.csr_array(matrix))
    solution = bs_ec.solve(matrix, certify=True, setup_time=2)
    solution.write(tmp_path / "schedule.json")
    for file in "matrix.txt", "matrix.mtx":
        flags = "--require-optimal", "--setup-time", 2
        run = command("verify", file, "schedule.json", *flags, cwd=tmp_path)
        assert run.returncode == 0, run.stdout + run.stderr
        assert bs_ec.verify(tmp_path / file, solution, setup_time=2) == solution.cost


AWKWARD = [
    1,
    "1",
    " 1",
    "",
    "e\u0301",
    "é",
    "a\nb",
    "=1+1",
    (1, 2),
    "\ud800",
    "x" * 5000,
]
INSTANCES = [
    bs_ec.Instance([]),
    bs_ec.Instance(np.array([[0, 0, 0], [0, 1.5, 2], [0, 3, 1]])),
    bs_ec.Instance(
        [(u, v, 2) for u, v in zip(AWKWARD, AWKWARD[1:] + AWKWARD[:1], strict=True)]
    ),
    bs_ec.Instance([("a", "a", 1), ("a", "b", 2)], bipartite=True),
    bs_ec.read(SWITCH),
]


@pytest.mark.parametrize("instance", INSTANCES)
def test_the_command_verifies_any_schedule_on_its_instance_s_json(instance, tmp_path):
    (tmp_path / "instance.json").write_text(instance.to_json(), "utf-8")
    bs_ec.solve(instance, certify=True).write(tmp_path / "schedule.json")
    run = command(
        "verify", "instance.json", "schedule.json", "--require-optimal", cwd=tmp_path
    )
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    "instance",
    [
        *INSTANCES,
        bs_ec.Instance(PATH, setup_time=0.5, max_batches=2),
        bs_ec.read(ROOT / "fuzz/seeds/instance/line.wcol"),
    ],
)
def test_a_pickle_loses_nothing(instance):
    solution = bs_ec.solve(instance, certify=True)
    copy = pickle.loads(pickle.dumps(solution))
    assert (copy.instance, copy.batches) == (instance, solution.batches)
    assert (copy.to_json(), str(copy)) == (solution.to_json(), str(solution))
    assert bs_ec.verify(copy.instance, copy, require_optimal=True) == solution.cost
    assert pickle.loads(pickle.dumps(solution.batches)) == solution.batches
