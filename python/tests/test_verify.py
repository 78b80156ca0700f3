"""`verify`, and `read`."""

import json
import pickle

import bs_ec
import numpy as np
import pytest
from support import PATH, ROOT

SWITCH = ROOT / "examples/switch.csv"


@pytest.mark.parametrize(
    "schedule",
    [
        [0, 1, 2, 0],
        np.array([7, 1, 2, 7]),
        [[0, 3], [1], [2], []],
        [{("a", "b"), ("e", "d")}, [["b", "c"]], [("c", "d", 2.0)]],
        [
            [bs_ec.Instance(PATH).edges[at] for at in batch]
            for batch in ([0, 3], [1], [2])
        ],
    ],
)
def test_each_form_of_schedule_has_its_cost(schedule):
    assert bs_ec.verify(PATH, schedule) == 7


@pytest.mark.parametrize(
    ("schedule", "message"),
    [
        ([0, 0, 1, 2], 'batch 1.*"b"'),
        ([0, 1, 0], "3 batch numbers for 4 edges"),
        ([0, 1, 0, -1], "edge 3 .*negative"),
        ([], "missing"),
        ([[0, 2], [1]], "edge 3.*missing"),
        ([[0, 2], [1, 3], [0]], "repeated"),
        ([[0, 2], [1, 3], [4]], "batch 3"),
        ([[0, 2], [1, -1]], "batch 2"),
        ([[("a", "z")]], r"batch 1, there is no edge \('a', 'z'\)"),
        ([[("a", "c")]], "batch 1"),
        ([[("a", "b", 1), 2], [1, 3]], "weight|weigh"),
        ([["ab"]], "not an Edge"),
        ([0.0, 1.0, 0.0, 1.0], "not a list of edges"),
        (None, "not a list of batches"),
        ({0: 0, 1: 1, 2: 0}, "edge 3.*missing"),
        ({0: 0, 1: 1, 2: 0, 3: 1, 4: 2}, "there is no edge 4"),
        ({0: 0, 1: 1, 2: 0, 3: None}, "no colour"),
        ({("a", "b"): 0, ("b", "a"): 1}, "two colours"),
        ({0: [0, 2], 1: [1, 3]}, "no colour"),
    ],
)
def test_a_fault_is_named(schedule, message):
    with pytest.raises(bs_ec.ScheduleError, match=message):
        bs_ec.verify(PATH, schedule)


def test_in_a_matrix_the_first_of_a_pair_sends():
    matrix = np.array([[0, 4], [0, 0]])
    assert bs_ec.verify(matrix, [[(np.int64(0), np.int64(1))]]) == 4
    with pytest.raises(bs_ec.ScheduleError):
        bs_ec.verify(matrix, [[(1, 0)]])


def test_a_solution_is_held_to_the_data_and_the_problem_given():
    solution = bs_ec.solve(PATH, setup_time=1)
    assert bs_ec.verify(PATH, solution, setup_time=1) == 8
    with pytest.raises(bs_ec.ScheduleError, match="keyword setup_time"):
        bs_ec.verify(PATH, solution)
    with pytest.raises(bs_ec.ScheduleError):
        bs_ec.verify([*PATH[:3], ("d", "e", 4)], solution, setup_time=1)
    with pytest.raises(bs_ec.ScheduleError, match="batches"):
        bs_ec.verify(PATH, [0, 1, 2, 0], max_batches=2)


def test_optimal_needs_a_true_certificate(tmp_path):
    with pytest.raises(bs_ec.UndecidedError):
        bs_ec.verify(SWITCH, bs_ec.solve(SWITCH), require_optimal=True)
    certified = bs_ec.solve(SWITCH, certify=True)
    assert bs_ec.verify(SWITCH, certified, require_optimal=True) == 61
    forged = {
        "batches": json.loads(bs_ec.solve(SWITCH, algorithm="greedy").to_json())[
            "batches"
        ],
        "certificate": json.loads(certified.to_json())["certificate"],
    }
    (tmp_path / "forged.json").write_text(json.dumps(forged))
    with pytest.raises(bs_ec.ScheduleError, match="certificate is rejected"):
        bs_ec.verify(SWITCH, tmp_path / "forged.json")


def test_read_takes_the_command_s_flags(tmp_path):
    file = tmp_path / "square.txt"
    file.write_text("1 2 5\n2 3 -4\n3 1 3\n")
    with pytest.raises(bs_ec.InputError, match="square.txt.*keyword format"):
        bs_ec.read(file)
    with pytest.raises(bs_ec.InputError, match="line 2"):
        bs_ec.read(file, format="edges")
    assert tuple(bs_ec.read(file, format="edges", abs=True).edges[1]) == ("2", "3", 4)
    assert len(bs_ec.read(str(file), format="matrix", abs=True, no_diagonal=True)) == 6
    for flags in {"formt": "edges"}, {"format": "excel"}, {"abs": "yes"}, {"round": -1}:
        with pytest.raises(bs_ec.InputError, match=f"^{next(iter(flags))}="):
            bs_ec.read(file, **flags)
    with pytest.raises(bs_ec.InputError, match="absent.csv"):
        bs_ec.read(tmp_path / "absent.csv")


def test_read_selects_one_matrix_of_a_series(tmp_path):
    series = np.arange(1, 13).reshape(3, 2, 2)
    np.save(tmp_path / "day.npy", series)
    np.savetxt(tmp_path / "day.txt", series.reshape(3, 4))
    for file, format in ("day.npy", "npy"), ("day.txt", "flat"):
        second = bs_ec.read(tmp_path / file, format=format, select=2)
        assert [edge.weight for edge in second] == [5, 6, 7, 8]
        with pytest.raises(bs_ec.InputError, match="keyword select"):
            bs_ec.read(tmp_path / file, format=format)


def test_a_reader_s_note_is_a_warning(tmp_path):
    (tmp_path / "both.csv").write_text("source,target,weight\na,b,1\nb,a,2\n")
    with pytest.warns(bs_ec.InputWarning, match="bipartite"):
        bs_ec.read(tmp_path / "both.csv")


def test_a_bound_is_certified_and_survives_a_pickle():
    solution = bs_ec.solve(bs_ec.read(SWITCH), algorithm="greedy", certify=True)
    copy = pickle.loads(pickle.dumps(solution))
    assert not copy.has_certificate
    assert json.loads(copy.to_json())["bound_certificate"]["bound"] == "57"
    assert bs_ec.verify(copy.instance, copy, require_gap=0.16) == 66
    with pytest.raises(bs_ec.UndecidedError, match="bound 57"):
        bs_ec.verify(copy.instance, copy, require_gap=0.15)
