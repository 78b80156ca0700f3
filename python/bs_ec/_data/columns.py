"""The one form in which data goes to Rust: sources, targets and weights."""

import reprlib
from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

from .._numbers import decimal_text
from .._reading import Reading
from .._values import is_missing
from ..errors import InputError

Weights: TypeAlias = tuple[str, bytes] | list[str] | dict[str, list[str]]
"""A type code of `array` with the numbers' bytes, their decimals, or "cells" of text."""

Place: TypeAlias = Callable[[int], str]
"""Says in the caller's terms where the edge with this id came from."""


@dataclass(frozen=True)
class Options:
    """The keywords of `Instance` that say how to take the data."""

    format: str | None = None
    bipartite: bool | None = None
    no_diagonal: bool = False
    unweighted: bool = False
    source: Any = None
    target: Any = None
    weight: Any = None

    @property
    def names_columns(self) -> bool:
        return any(name is not None for name in (self.source, self.target, self.weight))

    @property
    def says_edges(self) -> bool:
        return self.format == "edges" or (self.format is None and self.names_columns)

    def flags(self, source: object, target: object, weight: object) -> dict[str, Any]:
        """As Rust's readers take them, given how those know the three columns."""
        return {
            "format": self.format,
            "bipartite": self.bipartite,
            "no_diagonal": bool(self.no_diagonal),
            "unweighted": bool(self.unweighted),
            "source_column": source,
            "target_column": target,
            "weight_column": weight,
        }

    def refuse(self, kind: str, *keywords: str) -> None:
        """A keyword that means nothing for the data is a mistake, so it is not ignored."""
        for keyword in keywords:
            if getattr(self, keyword) is not None:
                raise InputError(f"{keyword}= does not apply to {kind}")


@dataclass(frozen=True)
class Columns:
    sources: bytes
    """64-bit positions in `nodes`."""
    targets: bytes
    weights: Weights
    nodes: list[Any] | None
    """None where each position is itself the node."""
    bipartite: bool
    place: Place
    reading: Reading
    """As far as it is known without the instance, and with the command's flags."""
    shape: tuple[int, int] | None = None
    """The size of an unlabelled matrix."""
    kept: Sequence[int] = ()
    """The positions in the data of the edges that were not left out."""
    keys: list[Hashable] | None = None
    """A NetworkX multigraph's key for each edge."""
    indices: list[int] | None = None
    """rustworkx's index for each edge."""
    has_directions: bool = False
    """Whether a→b beside b→a is worth a note."""


def from_edges(
    edges: Iterable[Sequence[Any]],
    options: Options,
    reading: Reading,
    *,
    bipartite: bool,
    origin: Place = "edge {}".format,
    text: bool = False,
) -> Columns:
    """The columns of (source, target, weight) edges. With `text`, a weight may be so."""
    positions: dict[Any, int] = {}
    sources, targets, kept = array("q"), array("q"), array("q")
    weights = []
    for number, (source, target, weight) in enumerate(edges):
        try:
            first = positions.setdefault(source, len(positions))
            second = positions.setdefault(target, len(positions))
        except TypeError as error:
            raise InputError(
                f"{origin(number)}: a node must be hashable: {error}"
            ) from None
        if first != second or not options.no_diagonal:
            sources.append(first)
            targets.append(second)
            weights.append(1 if options.unweighted else weight)
            kept.append(number)
    nodes = list(positions)

    def place(edge: int) -> str:
        ends = nodes[sources[edge]], nodes[targets[edge]]
        return f"{origin(kept[edge])}, {reprlib.repr(ends)}"

    missing = {position for position, node in enumerate(nodes) if is_missing(node)}
    for edge, ends in enumerate(zip(sources, targets, strict=True) if missing else ()):
        if missing.intersection(ends):
            raise InputError(f"{place(edge)}: an end is missing")
    packed = pack(weights, place, text=text)
    return Columns(
        sources.tobytes(),
        targets.tobytes(),
        packed,
        nodes,
        bipartite,
        place,
        reading,
        kept=kept,
    )


def pack(weights: list[Any], place: Place, *, text: bool = False) -> Weights:
    kinds = set(map(type, weights))
    if kinds == {float}:
        return "d", array("d", weights).tobytes()
    if kinds == {int}:
        with suppress(OverflowError):
            return "q", array("q", weights).tobytes()
    texts: list[str] = []
    try:
        for weight in weights:
            is_text = text and isinstance(weight, str) and weight.isprintable()
            texts.append(weight if is_text else decimal_text(weight))
    except InputError as error:
        raise InputError(f"{place(len(texts))}: the weight {error}") from None
    return {"cells": texts} if any(issubclass(kind, str) for kind in kinds) else texts
