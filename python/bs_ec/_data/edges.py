"""Lists and arrays whose items are edges: pairs, triples and records."""

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Number
from typing import Any

from .._reading import Reading
from .._values import in_order
from ..errors import InputError
from . import graphs, matrices, tables
from .columns import Columns, Options, from_edges


def from_items(items: list[Any], options: Options) -> Columns:
    if options.format == "matrix":
        return matrices.from_rows(items, options)
    if items and all(isinstance(item, Mapping) for item in items):
        table = tables.of_records("dicts", "records", items, options.weight)
        return tables.from_edge_table(table, options)
    if options.format is None and len(items) in (2, 3) and _may_be_square(items):
        count = "two" if len(items) == 2 else "three"
        raise InputError(
            f"{count} lists of {count} numbers may be a matrix or {count} edges; give "
            'bs_ec.Instance(data, format="matrix") or format="edges"'
        )
    fields = getattr(items[0], "_fields", None) if items else None
    if fields and all(getattr(item, "_fields", None) == fields for item in items):
        # As with other tuples, the same node is the same vertex at either end.
        stated = replace(options, bipartite=bool(options.bipartite))
        return tables.from_edge_table(_of_rows("named tuples", fields, items), stated)
    return _from_tuples(items, options)


def _may_be_square(items: list[Any]) -> bool:
    return all(
        (isinstance(item, list) or getattr(item, "ndim", None) == 1)
        and len(item) == len(items)
        and all(isinstance(cell, Number) for cell in item)
        for item in items
    )


def _from_tuples(items: list[Any], options: Options) -> Columns:
    edges = [item if type(item) is tuple else in_order(item) or () for item in items]
    width = 2 if edges and len(edges[0]) == 2 else 3
    for number, edge in enumerate(edges):
        if len(edge) != width:
            form = "a pair like the first" if width == 2 else "a triple"
            raise InputError(
                f"edge {number}: {reprlib.repr(items[number])} is not {form} (source, "
                "target, weight); a matrix must be an array"
            )
    if width == 2:
        options.refuse("pairs", "weight")
        _refuse_weights_as_ends(edges)
        return graphs.from_payloads("pairs", [(*edge, None) for edge in edges], options)
    if edges and isinstance(edges[0][2], Mapping | None):
        return graphs.from_payloads("triples", edges, options)
    options.refuse("triples", "source", "target", "weight")
    weights = "every weight 1" if options.unweighted else "weights third"
    reading = Reading(
        f"an edge list (triples; {weights})",
        "edges",
        source=0,
        target=1,
        weight=None if options.unweighted else 2,
    )
    return from_edges(edges, options, reading, bipartite=bool(options.bipartite))


def _refuse_weights_as_ends(pairs: list[tuple[Any, ...]]) -> None:
    """`((u, v), weight)` and `(name, 2.5)` are pairs too."""
    are_items = all(
        isinstance(key, tuple | frozenset) and isinstance(value, Number | Mapping)
        for key, value in pairs
    )
    if are_items or any(isinstance(v, float) and v % 1 > 0 for _, v in pairs):
        raise InputError(
            f"{reprlib.repr(pairs[0])} looks like a key and its weight, not two ends; give "
            "triples (source, target, weight), or dict(data)"
        )


def _of_rows(
    origin: str, headings: Sequence[str] | None, rows: Sequence[Any]
) -> tables.Table:
    def values(position: int, part: slice) -> list[Any]:
        return [row[position] for row in rows[part]]

    size = len(rows), len(headings or rows[0])
    return tables.Table(origin, "records", headings, size, values)


def from_array(data: Any, options: Options) -> Columns:
    """An array that is said to have an edge in each row."""
    import numpy as np

    array = np.asanyarray(data)
    if array.ndim == 0:
        raise InputError("an array of edges has a row for each, but the shape is ()")
    is_table = array.ndim == 2 and len(array) > 0
    if not is_table or (array.shape[1] <= 3 and not options.names_columns):
        return _from_tuples(list(data), options)
    table = _of_rows("an array", None, list(array))
    return tables.from_edge_table(table, options)


def from_record_array(data: Any, options: Options) -> Columns:
    names = data.dtype.names
    if data.ndim != 1:
        raise InputError(f"records have 1 dimension, but the shape is {data.shape}")

    def values(position: int, rows: slice) -> list[Any]:
        column = data[names[position]][rows]
        # As Python's floats, short ones would gain digits.
        return list(column if column.dtype.kind in "fm" else column.tolist())

    if options.format == "edges" and len(names) == 3:
        options = replace(options, bipartite=bool(options.bipartite))
    table = tables.Table(
        "a record array", "records", names, (len(data), len(names)), values
    )
    return tables.from_edge_table(table, options)
