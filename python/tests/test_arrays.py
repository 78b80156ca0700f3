"""NumPy and SciPy matrices."""

from decimal import Decimal

import bs_ec
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from support import cells, optimum, triples

MATRIX = np.array([[0, 5, 2], [7, 0, 0], [1, 3, 4]])
EDGES = [(0, 1, 5), (0, 2, 2), (1, 0, 7), (2, 0, 1), (2, 1, 3), (2, 2, 4)]


@pytest.mark.parametrize("seed", range(25))
def test_the_cost_is_the_enumerated_optimum(seed):
    matrix = np.random.default_rng(seed).integers(-4, 20, (3, 4)).clip(0)
    solution = bs_ec.solve(matrix)
    assert solution.cost == solution.lower_bound == optimum(cells(matrix))
    assert solution.cost == sum(
        max(matrix[pair] for pair in b.pairs) for b in solution.batches
    )


@pytest.mark.parametrize(
    "dtype", ["i1", "u2", ">i4", "i8", "u8", "f2", "f4", ">f8", "longdouble", "O"]
)
def test_every_dtype_gives_plain_ints(dtype):
    edges = triples(bs_ec.solve(MATRIX.astype(dtype)))
    assert edges == EDGES
    assert {type(part) for edge in edges for part in edge} == {int}


def test_the_layout_in_memory_does_not_matter():
    strided = np.repeat(MATRIX, 2, axis=1)[:, ::2]
    for matrix in np.asfortranarray(MATRIX), strided, MATRIX.view(np.matrix):
        assert triples(bs_ec.solve(matrix)) == EDGES


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8"])
def test_a_float_means_its_shortest_decimal(dtype):
    assert bs_ec.solve(np.array([[0.1, 0.2]], dtype)).cost == Decimal("0.3")


@pytest.mark.parametrize("dtype", ["f4", "f8"])
def test_floats_of_every_size_are_read_as_numpy_prints_them(dtype):
    random = np.random.default_rng(0)
    for value in (random.random(500) * 10.0 ** random.integers(-30, 30, 500)).astype(
        dtype
    ):
        assert bs_ec.Instance(np.array([[value]])).edges[0].weight == Decimal(
            str(value)
        )


def test_large_ints_are_exact():
    assert bs_ec.solve(np.full((1, 3), 2**64 - 1, "u8")).cost == 3 * (2**64 - 1)
    assert bs_ec.solve(
        bs_ec.Instance([[2**70 + 1, 0.5]], format="matrix")
    ).cost == Decimal(f"{2**70 + 1}.5")


def test_a_masked_cell_is_no_message_and_true_weighs_one():
    assert bs_ec.solve(np.ma.masked_invalid([[np.nan, 2.0]])).cost == 2
    assert bs_ec.solve(MATRIX > 0).cost == 3


@pytest.mark.parametrize("shape", [(0, 0), (0, 4), (3, 3)])
def test_no_message_costs_nothing(shape):
    solution = bs_ec.solve(np.zeros(shape))
    assert (solution.cost, solution.batches, solution.status) == (0, [], "optimal")


def test_the_diagonal_can_be_left_out_whatever_it_holds():
    instance = bs_ec.Instance(np.array([[np.inf, 2], [3, np.nan]]), no_diagonal=True)
    assert [tuple(edge) for edge in instance] == [(0, 1, 2), (1, 0, 3)]


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", [scipy.sparse.coo_array, scipy.sparse.coo_matrix])
def test_a_sparse_matrix_is_its_dense_one(kind, form):
    assert triples(bs_ec.solve(kind(MATRIX).asformat(form))) == EDGES


def test_sparse_duplicates_add_up_and_the_caller_s_matrix_is_left_alone():
    far = 3_000_000_000
    entries = [2, 0, 3, 4], ([far, 1, far, 0], [1, 1, 1, far])
    matrix = scipy.sparse.coo_array(entries)
    assert triples(bs_ec.solve(matrix)) == [(0, far, 4), (far, 1, 5)]
    assert matrix.data.tolist() == entries[0]


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.csc_array])
@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        (np.nan, "NaN"),
        (np.inf, "inf"),
        (-1, "negative"),
        (-0.5, "negative"),
        (1e300, "digits"),
    ],
)
def test_a_bad_cell_is_named(kind, weight, cause):
    with pytest.raises(bs_ec.InputError, match=f"row 1, column 2: .*{cause}"):
        bs_ec.solve(kind([[1, 0, 1], [0, 1, weight]]))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.ones(3), r"shape is \(3,\)"),
        (np.ones((2, 2, 2)), r"shape is \(2, 2, 2\)"),
        (np.float64(3), r"shape is \(\)"),
        (np.ones((2, 2), complex), "complex128"),
        (np.ones((2, 2), "m8[s]"), "timedelta"),
        (np.array([["1", "2"]]), "dtype"),
        (np.array([[1, None]]), "row 0, column 1: the weight None is not a number"),
        (np.array([[1e30, 1e-30]]), "row 0, column 1: .*round"),
    ],
)
def test_what_is_no_matrix_is_refused(data, message):
    with pytest.raises(bs_ec.InputError, match=message):
        bs_ec.solve(data)


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.csr_array, pd.DataFrame])
def test_without_sides_a_row_and_its_column_are_one_vertex(kind):
    ring = kind(np.diag([9, 8, 7], 1) + np.diag([4], -3) + np.diag([2, 0, 0], -1))
    assert bs_ec.solve(bs_ec.Instance(ring, bipartite=False)).cost == 19
    assert [bs_ec.solve(ring, merge=how).cost for how in ("max", "sum")] == [17, 19]
    with pytest.raises(bs_ec.InputError, match="must be square, not 2×5"):
        bs_ec.solve(kind(np.ones((2, 5))), merge="max")
    with pytest.raises(bs_ec.InputError, match="loop.*no_diagonal=True"):
        bs_ec.solve(kind(np.ones((4, 4))), merge="max")


def test_an_array_that_may_be_edges_is_a_matrix_with_a_warning():
    rows = np.array([[0, 1, 5], [1, 2, 7], [2, 3, 4], [3, 4, 6]])
    with pytest.warns(bs_ec.InputWarning, match='format="edges"'):
        assert len(bs_ec.Instance(rows)) == 11
    assert len(bs_ec.Instance(rows, format="matrix")) == 11
    with pytest.warns(bs_ec.InputWarning, match="transpose"):
        bs_ec.Instance(np.array([range(9), range(1, 10)]))
    named = bs_ec.Instance(rows[:, [2, 2, 0, 1]], source=2, target=3, weight=1)
    assert named == bs_ec.Instance(rows, format="edges")


def test_a_masked_cell_of_a_row_is_no_message():
    rows = list(np.ma.masked_array([[1, 9]], [[0, 1]]))
    assert bs_ec.solve(bs_ec.Instance(rows, format="matrix")).cost == 1


def test_partners_say_whom_each_node_sends_to_and_receives_from():
    first, *_, last = bs_ec.solve(MATRIX).partners()
    assert first == {0: (1, 1), 1: (0, 0), 2: (2, 2)}
    assert (last[2].send_to, last[0].receive_from, last[1]) == (0, 2, (None, None))
    (exchange,) = bs_ec.solve([(0, 1, 5), (1, 0, 4)], merge="max").partners()
    assert exchange == {0: (1, 1), 1: (0, 0)}
