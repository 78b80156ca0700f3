"""pandas tables: one edge a row, or a labelled matrix. What may be either is refused."""

import json
import sys
import warnings
from dataclasses import dataclass, replace
from typing import Any

from .. import _core
from ..errors import InputError, InputWarning
from . import matrices
from .columns import Columns, Options, from_edges

TOTALS = {"all", "sum", "total", "totals", "grand total"}
EDGE_HEADINGS = {"source", "target", "sender", "receiver", "src", "dst", "weight"}

HOW_TO_SAY = (
    'give bs_ec.Instance(data, format="matrix"), or name the columns with '
    "bs_ec.Instance(data, source=..., target=..., weight=...)"
)


@dataclass(frozen=True)
class Roles:
    """The positions of an edge table's columns."""

    source: int
    target: int
    weight: int | None
    bipartite: bool = False


def from_pandas(table: Any, options: Options) -> Columns:
    if table.ndim == 1 or _is_grouped(table):
        table, options = _ungrouped(table, options)
    named = options.source, options.target, options.weight
    if options.format == "edges" or any(name is not None for name in named):
        return _from_edge_table(table, _roles(table, options), options)
    if options.format == "matrix" or _has_matrix_labels(table):
        return _from_matrix(table, options)
    is_numeric = all(_numeric(table))
    if _ends_by_headings(table, options) is not None:
        if is_numeric and table.index.inferred_type == "string":
            raise InputError(f"this table may be a matrix or edges; {HOW_TO_SAY}")
    elif is_numeric:
        if not _is_plainly_a_matrix(table):
            raise InputError(f"this table may be a matrix or edges; {HOW_TO_SAY}")
        return _from_matrix(table, options)
    return _from_edge_table(table, _roles(table, options), options)


def _is_grouped(table: Any) -> bool:
    return bool(
        table.index.nlevels == 2 and table.shape[1] == 1 and not table.columns.name
    )


def _ungrouped(table: Any, options: Options) -> tuple[Any, Options]:
    """What `groupby([source, target]).sum()` gives has its ends in the index."""
    if table.index.nlevels != 2:
        raise InputError("a Series must have an index of two levels: source and target")
    flat = (table.to_frame() if table.ndim == 1 else table).reset_index(
        allow_duplicates=True
    )
    ends = [level if isinstance(level, str) else None for level in table.index.names]
    if None in ends or ends[0] == ends[1] or "weight" in ends:
        ends = ["source", "target"]
    flat.columns = [*ends, "weight"]
    return flat, replace(options, format="edges")


def _numeric(table: Any) -> list[bool]:
    """For each column, whether it holds numbers. Decimals are kept as objects."""
    infer_dtype = sys.modules["pandas"].api.types.infer_dtype
    kinds = {
        "integer",
        "floating",
        "decimal",
        "mixed-integer-float",
        "boolean",
        "empty",
    }
    return [
        dtype.kind in "biuf" or infer_dtype(table.iloc[:, position]) in kinds
        for position, dtype in enumerate(table.dtypes)
    ]


def _has_matrix_labels(table: Any) -> bool:
    """Whether it was pivoted, or has the same ports on both axes."""
    if table.columns.name is not None and table.index.name is not None:
        return True
    is_bare = list(table.columns) == [0, 1, 2]
    return not is_bare and set(table.index) == set(table.columns)


def _is_plainly_a_matrix(table: Any) -> bool:
    """For a table of numbers whose headings name no two ends."""
    rows, columns = table.shape
    if any(str(heading).lower() in EDGE_HEADINGS for heading in table.columns):
        return False
    if table.index.inferred_type != "integer":
        # Times label rows of edges, and two levels are often their ends.
        is_timed = table.index.inferred_type.startswith(("date", "time", "period"))
        return not is_timed and table.index.nlevels == table.columns.nlevels
    if table.columns.inferred_type == "integer":
        return columns != 3 or bool((table.iloc[:, :2] % 1 != 0).any(axis=None))
    return bool(rows == columns > 3)


def _from_matrix(table: Any, options: Options) -> Columns:
    import numpy as np

    labels = table.index.tolist(), table.columns.tolist()
    for axis, side in zip(("row", "column"), labels, strict=True):
        if options.format is None and side and str(side[-1]).lower() in TOTALS:
            raise InputError(
                f"{axis} {side[-1]!r} may hold totals; drop it, or give "
                'bs_ec.Instance(data, format="matrix") if it is a port'
            )
    dtypes = set(table.dtypes)
    if len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype):
        return matrices.from_array(table.to_numpy(), options, labels)
    # One dtype for all columns would round large ints, and lengthen a float32.
    cells = np.empty(table.shape, dtype=object)
    for position in range(table.shape[1]):
        cells[:, position] = _weights(table, position)
    return matrices.from_array(cells, options, labels)


def _weights(table: Any, position: int) -> list[Any]:
    column = table.iloc[:, position]
    is_short = column.dtype.kind == "f" and column.dtype.itemsize != 8
    if is_short and not column.hasnans:
        return list(column.to_numpy(dtype=f"f{column.dtype.itemsize}"))
    return list(column.tolist())


def _from_edge_table(table: Any, roles: Roles, options: Options) -> Columns:
    ends = [table.iloc[:, end].tolist() for end in (roles.source, roles.target)]
    weights = (
        [1] * len(table) if roles.weight is None else _weights(table, roles.weight)
    )
    columns = from_edges(
        zip(*ends, weights, strict=True),
        options,
        bipartite=roles.bipartite if options.bipartite is None else options.bipartite,
        origin=lambda row: f"row {table.index.tolist()[row]!r}",
    )
    if options.bipartite is None and not columns.bipartite:
        _warn_of_both_ways(*ends)
    return columns


def _warn_of_both_ways(sources: list[Any], targets: list[Any]) -> None:
    """Rows in both directions suggest transfers, whose sides are separate."""
    pairs = dict.fromkeys(zip(sources, targets, strict=True))
    both = next(((u, v) for u, v in pairs if u != v and (v, u) in pairs), None)
    if both is not None:
        note = (
            f"{both!r} and its reverse are taken as parallel edges; if a node can send and "
            "receive at once, give bs_ec.Instance(data, bipartite=True), and if not, False"
        )
        warnings.warn(note, InputWarning, stacklevel=2)


def _position(table: Any, keyword: str, heading: Any) -> int | None:
    if heading is None:
        return None
    headings = table.columns.tolist()
    if headings.count(heading) != 1:
        raise InputError(f"{keyword}={heading!r} must be one of the columns {headings}")
    return int(headings.index(heading))


def _roles(table: Any, options: Options) -> Roles:
    weight = _position(table, "weight", options.weight)
    ends = _ends_by_headings(table, options)
    if ends is None:
        # Without known headings, only two ends and then the weights will do. A column
        # of names and two of numbers may be a matrix that has its labels in a column.
        is_plain = table.shape[1] == 3 and weight in (None, 2)
        if options.format is None and weight is None:
            is_plain = is_plain and not any(_numeric(table)[:2])
        if not is_plain or options.source is not None or options.target is not None:
            headings = table.columns.tolist()
            raise InputError(
                f"cannot find the edges' ends among {headings}; {HOW_TO_SAY}"
            )
        return Roles(0, 1, 2)
    others = set(range(table.shape[1])) - {ends.source, ends.target}
    if weight is not None or options.unweighted or not others:
        return replace(ends, weight=weight)
    if len(others) == 1 and str(table.columns[min(others)]).lower() == "weight":
        return replace(ends, weight=min(others))
    try:
        found = _probe(
            table, source_column=ends.source + 1, target_column=ends.target + 1
        )
    except InputError:
        found = None
    if found is None or found.weight is None:
        headings = [table.columns[position] for position in sorted(others)]
        raise InputError(
            f"cannot tell which of {headings} holds the weights; give "
            "bs_ec.Instance(data, weight=...), or unweighted=True"
        )
    return replace(ends, weight=found.weight)


def _ends_by_headings(table: Any, options: Options) -> Roles | None:
    flags = {}
    for keyword, heading in ("source", options.source), ("target", options.target):
        if (position := _position(table, keyword, heading)) is not None:
            flags[f"{keyword}_column"] = position + 1
    try:
        return _probe(table, unweighted=True, **flags)
    except InputError:
        return None


def _probe(table: Any, **flags: int) -> Roles:
    """Asks the file readers what the headings mean, so that both know the same words.

    They get one edge whose members are the headings. Each member's value gives its
    position away, and none is 1, which is the weight of an unweighted edge.
    """
    offset = 2
    # A numeric heading would be taken for the position that a flag gives.
    headings = [
        f"c{heading}" if str(heading).strip().isdigit() else str(heading)
        for heading in table.columns
    ]
    members = (f"{json.dumps(name)}: {at + offset}" for at, name in enumerate(headings))
    edge = _core.parse(f'{{"edges": [{{{", ".join(members)}}}]}}', flags)
    source, target = (int(name) - offset for name in edge.vertex_names())
    weight = int(edge.weights(None)[0]) - offset
    return Roles(source, target, None if weight < 0 else weight, edge.bipartite)
