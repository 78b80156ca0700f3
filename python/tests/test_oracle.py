"""`compare`, `hunt` and `generate`."""

import pickle
import sys
import threading
from fractions import Fraction

import bs_ec
import numpy as np
import pytest
from support import command, hard_graph, optimum

SHORT_PATH = [("a", "b", 5), ("b", "c", 3), ("c", "d", 4)]


def one_by_one(instance):
    return [[edge] for edge in instance]


def diagonals(matrix):
    size = len(matrix)
    shifts = [[(i, (i + shift) % size) for i in range(size)] for shift in range(size)]
    return [[pair for pair in pairs if matrix[pair]] for pairs in shifts]


def test_a_costly_schedule_fails_and_equality_passes():
    comparison = bs_ec.compare(SHORT_PATH, one_by_one)
    assert not comparison and not comparison.passed
    assert str(comparison) == "fail: it costs 12, but the optimum is 8"
    assert (comparison.check, comparison.ratio) == ("optimality", Fraction(3, 2))
    assert pickle.loads(pickle.dumps(comparison)) == comparison
    with pytest.raises(AssertionError, match="it costs 12"):
        comparison.assert_passed()
    for ratio in 1.5, "3/2", Fraction(3, 2):
        bs_ec.compare(SHORT_PATH, one_by_one, ratio).assert_passed()
    assert (
        bs_ec.compare(
            SHORT_PATH, one_by_one, Fraction(3, 2) - Fraction(1, 10**30)
        ).check
        == "ratio"
    )


def test_the_scheduler_sees_the_caller_s_nodes_and_problem_on_the_caller_s_thread():
    seen = []

    def scheduler(instance):
        seen.append(
            (tuple(instance.edges[0]), instance.setup_time, threading.current_thread())
        )
        return bs_ec.solve(instance)

    comparison = bs_ec.compare([((0, 1), 2, 3)], scheduler, setup_time=4)
    assert comparison.passed and comparison.optimum == 7
    assert seen == [(((0, 1), 2, 3), 4, threading.current_thread())]


def test_too_many_batches_fail():
    assert not bs_ec.compare(SHORT_PATH, one_by_one, 2, max_batches=2)
    assert bs_ec.compare(SHORT_PATH, one_by_one, 2, max_batches=3)


def test_an_impossible_cap_is_not_the_scheduler_s_fault():
    with pytest.raises(bs_ec.ImpossibleError):
        bs_ec.compare(SHORT_PATH, one_by_one, max_batches=1)


@pytest.mark.parametrize("engine", ["ilp", "sat", "count", "exhaustive"])
def test_the_reference_can_be_pinned(engine):
    comparison = bs_ec.compare(SHORT_PATH, one_by_one, reference=engine)
    assert (comparison.reference, comparison.optimum) == (engine, optimum(SHORT_PATH))


@pytest.mark.parametrize("answer", [[0, 0, 1], [[0, 2]], [[("a", "z")]], None, 5])
def test_a_wrong_answer_fails_at_any_ratio(answer):
    comparison = bs_ec.compare(SHORT_PATH, lambda instance: answer, 100)
    assert (comparison.verdict, comparison.check, comparison.cost) == (
        "fail",
        "validity",
        None,
    )


def divides_by_zero(instance):
    return [1 // 0]


def yields_then_fails(instance):
    yield [0]
    raise KeyError("late")


@pytest.mark.parametrize(
    ("scheduler", "words"),
    [
        (divides_by_zero, ["ZeroDivisionError", "test_oracle.py", "return [1 // 0]"]),
        (yields_then_fails, ["KeyError: 'late'", "in yields_then_fails"]),
        (lambda instance: sys.exit(0), ["SystemExit"]),
    ],
)
def test_an_exception_is_a_failed_check_with_its_traceback(scheduler, words, capfd):
    comparison = bs_ec.compare(SHORT_PATH, scheduler, 100)
    assert (comparison.verdict, comparison.check) == ("fail", "crash")
    assert all(word in comparison.reason for word in ["Traceback", *words])
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("limit", ["time_limit", "work_limit"])
def test_undecided_is_no_pass(limit):
    comparison = bs_ec.compare(
        hard_graph(), one_by_one, 10**6, certify=True, **{limit: 0}
    )
    assert (comparison.verdict, bool(comparison), comparison.optimum) == (
        "undecided",
        False,
        None,
    )
    with pytest.raises(bs_ec.CheckFailed, match="undecided"):
        comparison.assert_passed()
    assert not bs_ec.hunt(one_by_one, "tree", 100, max_instances=0)


def test_a_built_in_algorithm_is_held_to_its_own_claim():
    assert bs_ec.compare(SHORT_PATH, "greedy").guarantee == 2
    report = bs_ec.hunt("star", "star", max_instances=200)
    assert report and (report.tried, report.worst_ratio) == (200, 1)


def test_a_hunt_prints_a_shrunk_counterexample_to_paste():
    report = bs_ec.hunt(one_by_one, "tree", max_ratio="5/4")
    with pytest.raises(bs_ec.CheckFailed) as failure:
        report.assert_passed()
    pasted = {}
    exec(str(failure.value).split("\n", 1)[1], pasted)  # noqa: S102
    edges = pasted["counterexample"]
    assert [weight for *_, weight in edges] == [1, 1, 1]
    assert report.counterexample.comparison.optimum == optimum(edges) == 2
    assert not bs_ec.compare(edges, one_by_one, "5/4")
    assert str(pickle.loads(pickle.dumps(report))) == str(report)


def test_a_hunt_shrinks_a_crash():
    def fragile(instance):
        assert instance.max_degree < 3, "too busy"
        return one_by_one(instance)

    found = bs_ec.hunt(
        fragile, "general", 6, max_edges=6, max_instances=100
    ).counterexample
    assert (
        len(found.instance) == 3
        and "AssertionError: too busy" in found.comparison.reason
    )


def test_a_hunt_keeps_to_its_limits_and_its_seed():
    def instances(seed):
        seen = []
        limits = {"max_edges": 5, "max_degree": 2, "max_weight": 9, "max_instances": 50}
        scheduler = lambda instance: seen.append(instance) or one_by_one(instance)
        assert bs_ec.hunt(scheduler, "general", 5, seed=seed, **limits)
        return seen

    seen = instances(1)
    assert seen == instances(1) != instances(2)
    assert max(len(instance) for instance in seen) <= 5
    assert max(instance.max_degree for instance in seen) == 2
    assert max(edge.weight for instance in seen for edge in instance) <= 9


def test_a_hunt_takes_the_problem():
    report = bs_ec.hunt(one_by_one, "tree", setup_time=10, max_instances=200)
    assert report.counterexample.comparison.cost == 33
    assert "setup_time = 10" in str(report)
    report = bs_ec.hunt(one_by_one, "tree", 100, max_batches=3, max_instances=200)
    assert len(report.counterexample.instance) == 4


def test_a_function_of_a_matrix_can_be_tested():
    matrix = np.array([[9, 1, 0], [0, 0, 9], [0, 9, 1]])
    comparison = bs_ec.compare(matrix, bs_ec.on_matrix(diagonals))
    assert (comparison.cost, comparison.optimum) == (27, 10)
    found = bs_ec.hunt(
        bs_ec.on_matrix(diagonals), "bipartite", max_instances=200
    ).counterexample
    assert found.comparison.check == "optimality"
    stray = bs_ec.compare(matrix, bs_ec.on_matrix(lambda matrix: [[(1, 0)]]))
    assert stray.check == "validity"
    assert (
        "no parallel edges"
        in bs_ec.compare(SHORT_PATH, bs_ec.on_matrix(diagonals)).reason
    )


@pytest.mark.parametrize(("weight", "dtype"), [(2**63 - 1, "int64"), (2**63, "object")])
def test_a_matrix_function_gets_any_whole_weight_exactly(weight, dtype):
    seen = []

    def scheduler(matrix):
        seen.append((matrix.tolist(), matrix.dtype))
        return [[(0, 0)]]

    assert (
        bs_ec.compare([("a", "x", weight)], bs_ec.on_matrix(scheduler)).cost == weight
    )
    assert seen == [([[weight]], dtype)]


def test_a_matrix_function_s_pair_is_never_taken_for_labels_or_an_id():
    edge = bs_ec.Instance([(1, 1, 5)], bipartite=True)
    verdicts = [
        bs_ec.compare(edge, bs_ec.on_matrix(lambda _, pair=pair: [[pair]])).check
        for pair in [(0, 0), (1, 1), 0]
    ]
    assert verdicts == [None, "validity", "validity"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bs_ec.hunt(one_by_one, "forest"), "family must be one of"),
        (lambda: bs_ec.hunt("tree", one_by_one), "family must be one of"),
        (lambda: bs_ec.hunt(one_by_one, "tree", max_edges=0), "from 1 to"),
        (lambda: bs_ec.hunt(one_by_one, "tree", starts=[np.ones((2, 2))]), "start 0"),
        (lambda: bs_ec.compare(SHORT_PATH, None), "must be a function"),
        (lambda: bs_ec.compare(SHORT_PATH, one_by_one, float("nan")), "max_ratio"),
        (lambda: bs_ec.compare(SHORT_PATH, one_by_one, 0.5), "max_ratio"),
        (lambda: bs_ec.compare(SHORT_PATH, "sat", reference="sat"), "under test"),
        (lambda: bs_ec.compare(SHORT_PATH, "sat", reference="best"), "reference must"),
        (lambda: bs_ec.generate("tree", max_weight=0), "at least 1"),
    ],
)
def test_a_bad_argument_is_raised_and_is_no_verdict(call, message):
    with pytest.raises(bs_ec.InputError, match=message):
        call()


def test_generate_gives_the_command_s_instance():
    instance = bs_ec.generate("star", 9, max_degree=3, weights="heavy-tailed", seed=4)
    flags = "--edges", 9, "--max-degree", 3, "--weights", "heavy-tailed", "--seed", 4
    rows = command("generate", "star", *flags).stdout.split()[1:]
    assert [",".join(map(str, edge)) for edge in instance] == rows
