"""Plain (source, target, weight) triples."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Number
from typing import Any

from ..errors import InputError
from . import matrices
from .columns import Columns, Options, from_edges


def from_triples(data: Iterable[Any], options: Options) -> Columns:
    options.refuse("triples", "source", "target", "weight")
    items = list(data)
    if options.format == "matrix":
        return matrices.from_rows(items, options)
    if options.format is None and len(items) == 3 and all(map(_may_be_a_row, items)):
        raise InputError(
            "three lists of three numbers may be a matrix or three edges; give "
            "numpy.array(data) for a matrix, or tuples for edges"
        )
    return from_edges(_checked(items), options, bipartite=bool(options.bipartite))


def _may_be_a_row(item: Any) -> bool:
    is_row = isinstance(item, list) or getattr(item, "ndim", None) == 1
    return is_row and len(item) == 3 and all(isinstance(cell, Number) for cell in item)


def _checked(items: list[Any]) -> Iterator[Sequence[Any]]:
    for number, item in enumerate(items):
        parts = item if type(item) is tuple else in_order(item)
        if parts is None or len(parts) != 3:
            raise InputError(
                f"edge {number}: {reprlib.repr(item)} is not a triple (source, target, "
                "weight); a matrix must be an array"
            )
        yield parts


def in_order(item: Any) -> tuple[Any, ...] | None:
    """The parts of something like a tuple. Text, sets and dicts are not."""
    if isinstance(item, str | bytes | AbstractSet | Mapping):
        return None
    try:
        parts = iter(item)
    except TypeError:
        return None
    return tuple(parts)
