"""Dicts: `{(u, v): weight}`, `{u: {v: weight}}`, or a table's columns."""

import reprlib
from collections.abc import Collection, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

from .. import _core
from ..errors import InputError
from . import graphs, tables
from .columns import Columns, Options


def from_dict(data: Mapping[Any, Any], options: Options) -> Columns:
    if (table := _as_table(data, options)) is not None:
        return tables.from_edge_table(table, options)
    is_nested = all(isinstance(inner, Mapping) for inner in data.values())
    are_pairs = all(isinstance(key, tuple) and len(key) == 2 for key in data)
    # Under a pair of ends stand attributes; under a node that is a pair, more such nodes.
    if are_pairs and not (is_nested and _has_other_keys(data.values())):
        edges = [(u, v, payload) for (u, v), payload in data.items()]
        return graphs.from_payloads("a dict of pairs", edges, options)
    if is_nested and _is_like_frame(data):
        raise InputError(
            "this dict may be a graph or a DataFrame's to_dict(); give the DataFrame, or "
            "{(source, target): weight}"
        )
    if not is_nested:
        raise InputError(
            f"the dict {reprlib.repr(dict(data))} is not an instance; give "
            "{(source, target): weight} or {source: {target: weight}}"
        )
    edges = [(u, v, inner[v]) for u, inner in data.items() for v in inner]
    if _has_other_keys([edge[2] for edge in edges if isinstance(edge[2], Mapping)]):
        raise InputError(
            "this dict is nested like a multigraph's; give the graph itself"
        )
    return graphs.from_payloads("a dict of dicts", edges, options)


def _has_other_keys(dicts: Collection[Mapping[Any, Any]]) -> bool:
    """Whether any key is not text, and so is no attribute's name."""
    return any(not isinstance(key, str) for inner in dicts for key in inner)


def _names_ends(headings: Collection[Any]) -> bool:
    return _core.names_ends(
        [text for text in headings if isinstance(text, str) and text.isprintable()]
    )


def _is_like_frame(data: Mapping[Any, Mapping[Any, Any]]) -> bool:
    """A graph's vertices may be called source and sink, but their neighbours differ."""
    first = next(iter(data.values()), {}).keys()
    are_alike = all(inner.keys() == first for inner in data.values())
    are_rows = list(first) == list(range(len(first))) and not _has_other_keys([data])
    return are_alike and (
        (are_rows and bool(first)) or _names_ends(data) or _names_ends(first)
    )


def _as_table(data: Mapping[Any, Any], options: Options) -> tables.Table | None:
    """Lists of one length, under headings that name two ends or that the keywords name."""
    if not (options.names_columns or _names_ends(data)) or any(
        isinstance(column, str | Mapping | AbstractSet)
        or not isinstance(column, Collection)
        for column in data.values()
    ):
        return None
    indices = [column.index for column in data.values() if hasattr(column, "iloc")]
    if not all(index.equals(indices[0]) for index in indices):
        raise InputError("these Series differ in their index; give DataFrame(data)")
    # As Python's floats, a Series' short ones would gain digits.
    lists = [list(getattr(column, "array", column)) for column in data.values()]
    lengths = set(map(len, lists))
    if len(lengths) != 1:
        return None
    size = lengths.pop(), len(lists)
    return tables.Table(
        "a dict of columns",
        "records",
        list(data),
        size,
        lambda at, rows: lists[at][rows],
    )
