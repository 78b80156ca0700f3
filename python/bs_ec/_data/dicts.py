"""Dicts: `{(u, v): weight}`, `{u: {v: weight}}`, or a table's columns."""

import reprlib
from collections.abc import Collection, Mapping
from typing import Any

from .. import _core
from ..errors import InputError
from . import graphs, tables
from .columns import Columns, Options


def from_dict(data: Mapping[Any, Any], options: Options) -> Columns:
    if (table := _as_table(data)) is not None:
        return tables.from_edge_table(table, options)
    is_nested = all(isinstance(inner, Mapping) for inner in data.values())
    are_pairs = all(isinstance(key, tuple) and len(key) == 2 for key in data)
    # Under a pair of ends stand attributes; under a node that is a pair, more such nodes.
    if are_pairs and not (is_nested and _has_other_keys(data.values())):
        edges = [(u, v, payload) for (u, v), payload in data.items()]
        return graphs.from_payloads("a dict of pairs", edges, options)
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


def _as_table(data: Mapping[Any, Any]) -> tables.Table | None:
    """The columns under headings that name two ends, as lists or as pandas' `to_dict()`."""
    headings = list(data)
    if not all(isinstance(heading, str) for heading in headings):
        return None
    columns = list(data.values())
    if all(isinstance(column, Mapping) for column in columns):
        # A graph's vertices may be called source and sink, but their neighbours differ.
        rows = list(columns[0]) if columns else []
        if any(list(column) != rows for column in columns) or rows[:1] != [0]:
            return None
        columns = [column.values() for column in columns]
    if any(isinstance(c, str) or not isinstance(c, Collection) for c in columns):
        return None
    lengths = {len(column) for column in columns}
    if len(lengths) != 1 or not _core.names_ends([*map(tables.heading_text, headings)]):
        return None
    lists = [list(column) for column in columns]
    size = lengths.pop(), len(lists)
    return tables.Table(
        "a dict of columns", "records", headings, size, lambda at, rows: lists[at][rows]
    )
