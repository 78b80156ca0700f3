"""Dense and sparse matrices. Rows send, columns receive, and a zero is no message."""

import reprlib
from collections.abc import Sequence
from dataclasses import replace
from numbers import Number
from typing import Any, TypeAlias

from .._reading import Reading
from .._values import is_missing
from ..errors import InputError
from . import tables
from .columns import Columns, Options, Place, Weights, pack

Labels: TypeAlias = tuple[list[Any], list[Any]]


def from_rows(rows: Sequence[Any], options: Options) -> Columns:
    import numpy as np

    # Left to itself, NumPy would round large ints that stand beside floats.
    return from_array(np.array([_unmasked(row) for row in rows], dtype=object), options)


def _unmasked(data: Any) -> Any:
    import numpy as np

    is_masked = hasattr(data, "mask") and np.ma.isMaskedArray(data)
    return data.filled(0) if is_masked else data


def from_array(data: Any, options: Options) -> Columns:
    import numpy as np

    matrix = np.asarray(_unmasked(data))
    _check_form(matrix, options)
    height, width = matrix.shape
    if (height == width > 8) or (height > 3 and width > 24):
        # Edges do not come in such shapes.
        return from_dense(matrix, options, plain_reading("an array", options), None)
    table = tables.Table(
        "an array",
        "array",
        None,
        matrix.shape,
        lambda column, rows: matrix[rows, column].tolist(),
        is_numbers=matrix.dtype.kind in "iuf" and matrix.dtype.itemsize <= 8,
    )
    return from_dense(matrix, options, tables.choose(table, options)[1], None)


def plain_reading(origin: str, options: Options) -> Reading:
    """The reading of what can only be a matrix."""
    table = tables.Table(origin, "array", None, (0, 0), lambda *_: [])
    plain = replace(options, format="matrix", source=None, target=None, weight=None)
    return tables.choose(table, plain)[1]


def from_dense(
    matrix: Any, options: Options, reading: Reading, labels: Labels | None
) -> Columns:
    import numpy as np

    _check_form(matrix, options)
    if matrix.dtype.kind == "O":
        # NumPy would take None and "" for zeros.
        has_edge = np.vectorize(_is_not_zero, otypes=[bool])(matrix)
    else:
        has_edge = matrix != 0
    rows, columns = np.nonzero(has_edge)
    return _from_cells(
        rows, columns, matrix[has_edge], matrix.shape, options, reading, labels
    )


def from_sparse(data: Any, options: Options) -> Columns:
    _check_form(data, options)
    cells = data.tocoo(copy=True)
    # Summing sorts the cells row by row, unless this flag says that it is needless.
    cells.has_canonical_format = False
    cells.sum_duplicates()
    cells.eliminate_zeros()
    reading = plain_reading("a sparse matrix", options)
    return _from_cells(
        cells.row, cells.col, cells.data, data.shape, options, reading, None
    )


def _is_not_zero(cell: object) -> bool:
    return not isinstance(cell, Number) or bool(cell)


def _check_form(matrix: Any, options: Options) -> None:
    options.refuse("a matrix", "source", "target", "weight")
    if options.format == "edges":
        raise InputError('format="edges" does not apply to a sparse matrix')
    if matrix.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but the shape is {matrix.shape}")
    if matrix.dtype.kind not in "biufO":
        raise InputError(
            f"a matrix holds real numbers, but the dtype is {matrix.dtype}"
        )


def _from_cells(
    rows: Any,
    columns: Any,
    values: Any,
    shape: tuple[int, int],
    options: Options,
    reading: Reading,
    labels: Labels | None,
) -> Columns:
    import numpy as np

    nodes, bipartite = None, options.bipartite is not False
    if not bipartite and shape[0] != shape[1]:
        raise InputError(
            "with bipartite=False or merge=, row i and column i are one vertex, so the "
            f"matrix must be square, not {shape[0]}×{shape[1]}"
        )
    if labels is not None and not bipartite:
        labels, notes = _one_side(labels)
        reading = replace(reading, notes=(*reading.notes, *notes))
    if labels is not None:
        nodes, row_nodes, column_nodes = _number_labels(labels)
        if options.no_diagonal and nodes and len(nodes) == sum(shape):
            raise InputError("no_diagonal needs a row and a column with equal labels")
        rows, columns = row_nodes[rows], column_nodes[columns]
    if options.no_diagonal:
        kept = rows != columns
        rows, columns, values = rows[kept], columns[kept], values[kept]

    def place(edge: int) -> str:
        ends = int(rows[edge]), int(columns[edge])
        row, column = (reprlib.repr(nodes[end] if nodes else end) for end in ends)
        return f"row {row}, column {column}"

    if options.unweighted:
        # NaN is no message and no weight, so it is refused here too.
        is_gap = (
            np.vectorize(is_missing, otypes=[bool])
            if values.dtype.kind == "O"
            else np.isnan
        )
        values = np.where(is_gap(values), np.nan, 1.0)
    sources, targets = (
        end.astype("=i8", copy=False).tobytes() for end in (rows, columns)
    )
    weights = _pack_array(values, place)
    sized = reading.description.replace(
        "a matrix", f"a {shape[0]}×{shape[1]} matrix", 1
    )
    reading = replace(reading, description=sized)
    unlabelled = None if labels else shape
    return Columns(
        sources, targets, weights, nodes, bipartite, place, reading, unlabelled
    )


def _one_side(labels: Labels) -> tuple[Labels, list[str]]:
    """Labels under which each row and its column are one vertex, as in a file."""
    rows, columns = labels
    if set(rows) == set(columns):
        return labels, []
    # `read_csv` gives numbers for the index, and text for the same numbers in the header.
    by_text = {str(label): label for label in rows}
    shared = [by_text[str(label)] for label in columns if str(label) in by_text]
    if len(shared) == len(columns):
        return (rows, shared), []
    if shared or not set(rows).isdisjoint(columns):
        raise InputError(
            "only some rows and columns have the same labels, so it is not plain which are "
            "one vertex; reindex both axes alike"
        )
    note = "no row has a column's label, so each is one vertex with the column at its position"
    return (columns, columns), [note]


def _number_labels(labels: Labels) -> tuple[list[Any], Any, Any]:
    """The distinct labels, and the position among them of each row and column."""
    import numpy as np

    positions: dict[Any, int] = {}
    numbered = []
    for axis, side in zip(("row", "column"), labels, strict=True):
        seen = set()
        for number, label in enumerate(side):
            if is_missing(label) or label in seen:
                fault = "is missing" if is_missing(label) else "is repeated"
                raise InputError(f"{axis} {number}: the label {label!r} {fault}")
            seen.add(label)
            positions.setdefault(label, len(positions))
        numbered.append(np.array([positions[label] for label in side], dtype=np.int64))
    return list(positions), numbered[0], numbered[1]


def _pack_array(values: Any, place: Place) -> Weights:
    kind, size = values.dtype.kind, values.dtype.itemsize
    code = {"b": "Q", "u": "Q", "i": "q", "f": {4: "f", 8: "d"}.get(size)}.get(kind)
    if code is None:
        return pack(list(values), place)
    return code, values.astype(code, copy=False).tobytes()
