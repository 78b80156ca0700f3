"""pandas tables: one edge a row, or a labelled matrix."""

import sys
from dataclasses import replace
from typing import Any

from .. import _core
from .._reading import Reading
from .._values import series_values
from ..errors import InputError
from . import matrices, tables
from .columns import Columns, Options

_EDGE_HEADINGS = {"source", "target", "sender", "receiver", "src", "dst", "weight"}
_NUMBERS = {"integer", "floating", "decimal", "mixed-integer-float", "boolean", "empty"}


def from_pandas(frame: Any, options: Options) -> Columns:
    if frame.ndim == 1 or (_is_grouped(frame) and options.format != "matrix"):
        return _from_groups(frame, options)
    if options.format == "matrix" or (not options.says_edges and _has_ports(frame)):
        return _from_matrix(
            frame, matrices.plain_reading("a DataFrame", options), options
        )
    is_bare = list(frame.columns) == list(range(frame.shape[1]))
    container = "sheet"
    if all(_numeric(frame)) and not options.says_edges:
        container = "array" if _is_usually_a_matrix(frame) else "sheet"
        container = "lists" if is_bare and container == "sheet" else container
    has_role = _index_has_role(frame, options)
    flat = _with_index(frame) if has_role else frame
    if has_role and (frame.index.nlevels > 1 or frame.index.name is not None):
        flat = _without_idle_levels(flat, frame.index.nlevels, container, options)
    table = _table(flat, container, has_header=not is_bare or has_role)
    table = replace(table, place=lambda row: f"row {frame.index.tolist()[row]!r}")
    plan, reading = tables.choose(table, options)
    if plan.layout == "edges":
        if plan.column("weight") is None and not options.unweighted:
            notes = (*reading.notes, *_index_notes(frame.index, flat.columns))
            reading = replace(reading, notes=notes)
        return tables.follow(table, plan, reading, options)
    if (labels := plan.column("labels")) is not None:
        margins = {labels, *(column for column, _ in plan.left_out)}
        inner = [column for column in range(flat.shape[1]) if column not in margins]
        frame = flat.iloc[:, inner].set_axis(flat.iloc[:, labels])
    notes = tuple(note for note in reading.notes if "--format flat" not in note)
    return _from_matrix(frame, replace(reading, notes=notes), options)


def _table(frame: Any, container: str, *, has_header: bool = True) -> tables.Table:
    return tables.Table(
        "a DataFrame",
        container,
        frame.columns.tolist() if has_header else None,
        frame.shape,
        lambda position, rows: series_values(frame.iloc[rows, position]),
    )


def _is_grouped(frame: Any) -> bool:
    return bool(
        frame.index.nlevels == 2 and frame.shape[1] == 1 and not frame.columns.name
    )


def _with_index(frame: Any) -> Any:
    """The index as leading columns, under the headings that `to_csv` gives it."""
    index = frame.index
    flat = frame.reset_index(drop=True).set_axis(range(frame.shape[1]), axis=1)
    for level in range(index.nlevels):
        flat.insert(level, -1 - level, index.get_level_values(level))
    names = ["" if name is None else name for name in index.names]
    flat.columns = [*names, *frame.columns]
    return flat


def _from_groups(groups: Any, options: Options) -> Columns:
    """What `groupby([source, target]).sum()` gives has its ends in the index."""
    if groups.index.nlevels != 2:
        raise InputError("a Series must have an index of two levels: source and target")
    flat = _with_index(groups.to_frame() if groups.ndim == 1 else groups)
    source, target, weight = flat.columns
    are_texts = all(isinstance(end, str) and end for end in (source, target))
    if not are_texts or source == target or "weight" in (source, target):
        source, target = "source", "target"
    if weight in (source, target) or not isinstance(weight, str):
        weight = "weight"
    flat.columns = [source, target, weight]
    is_named = _core.names_ends([source, target])
    if options.source is None and options.target is None and not is_named:
        options = replace(options, source=source, target=target)
    if options.weight is None and not options.unweighted:
        options = replace(options, weight=weight)
    return tables.from_edge_table(_table(flat, "records"), options)


def _numeric(frame: Any) -> list[bool]:
    """For each column, whether it holds numbers. Decimals are kept as objects."""
    infer_dtype = sys.modules["pandas"].api.types.infer_dtype
    return [
        dtype.kind in "biuf" or infer_dtype(frame.iloc[:, position]) in _NUMBERS
        for position, dtype in enumerate(frame.dtypes)
    ]


def _is_timed(index: Any) -> bool:
    return bool(index.inferred_type.startswith(("date", "time", "period")))


def _index_has_role(frame: Any, options: Options) -> bool:
    """Whether the index holds ends or ports, or a keyword names it."""
    index = frame.index
    named = options.source, options.target, options.weight
    if any(name is not None and name not in frame.columns for name in named):
        return True
    if None not in named[:2] or _is_timed(index):
        return False
    headings = list(map(tables.heading_text, frame.columns))
    levels = [tables.heading_text(name) for name in index.names if name is not None]
    levels = [name for name in levels if name not in headings]
    for names, has_role in (levels, True), (headings, False), (levels + headings, True):
        if _core.names_ends(names):
            return has_role
    texts = _numeric(frame).count(False)
    is_whole = index.inferred_type in ("integer", "empty")
    if texts >= 2 or (is_whole and (not levels or frame.shape[1] >= 3)):
        return False
    is_list = options.says_edges and frame.shape[1] >= 3
    return len(levels) + texts >= 2 or not is_list


def _without_idle_levels(
    flat: Any, levels: int, container: str, options: Options
) -> Any:
    """A level that is no end, as in a `groupby` by time, has the weights only if it is named."""
    asked = replace(options, unweighted=options.weight is None)
    plan, _ = tables.choose(_table(flat, container), asked)
    if plan.layout != "edges":
        return flat
    kept = {plan.column(role) for role in ("source", "target", "weight")}
    return flat.iloc[
        :, [at for at in range(flat.shape[1]) if at >= levels or at in kept]
    ]


def _index_notes(index: Any, columns: Any) -> list[str]:
    """Where every weight is 1: the levels left out that could have had the weights."""
    return [
        f"the index {level.name!r} has numbers, but every weight is 1: give "
        f"bs_ec.Instance(data, weight={level.name!r}), or unweighted=True"
        for level in map(index.get_level_values, range(index.nlevels))
        if level.name not in (None, *columns)
        and level.inferred_type in _NUMBERS
        and level.tolist() != list(range(len(level)))
    ]


def _has_ports(frame: Any) -> bool:
    """Whether it was pivoted, or has the same ports on both axes."""
    if frame.columns.name is not None and frame.index.name is not None:
        return True
    is_bare = list(frame.columns) == [0, 1, 2]
    return not is_bare and set(frame.index) == set(frame.columns)


def _is_usually_a_matrix(frame: Any) -> bool:
    """For a table of numbers. It is still edges if its headings name two ends."""
    rows, columns = frame.shape
    if any(str(heading).lower() in _EDGE_HEADINGS for heading in frame.columns):
        return False
    if frame.index.inferred_type != "integer":
        # Times label rows of edges, and two levels are often their ends.
        has_like_axes = frame.index.nlevels == frame.columns.nlevels
        return not _is_timed(frame.index) and has_like_axes
    if frame.columns.inferred_type == "integer":
        return columns != 3 or bool((frame.iloc[:, :2] % 1 != 0).any(axis=None))
    return bool(rows == columns > 3)


def _from_matrix(frame: Any, reading: Reading, options: Options) -> Columns:
    import numpy as np

    labels = frame.index.tolist(), frame.columns.tolist()
    for axis, side in zip(("row", "column"), labels, strict=True):
        last = side[-1] if side else ""
        parts = last if isinstance(last, tuple) else [last]
        is_total = any(_core.names_total(tables.heading_text(part)) for part in parts)
        if options.format is None and is_total:
            raise InputError(
                f"{axis} {last!r} may hold totals; drop it, or give "
                'bs_ec.Instance(data, format="matrix") if it is a port'
            )
    dtypes = set(frame.dtypes)
    if len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype):
        return matrices.from_dense(frame.to_numpy(), options, reading, labels)
    # One dtype for all columns would round large ints, and lengthen a float32.
    cells = np.empty(frame.shape, dtype=object)
    for position in range(frame.shape[1]):
        cells[:, position] = series_values(frame.iloc[:, position])
    return matrices.from_dense(cells, options, reading, labels)
