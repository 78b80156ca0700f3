"""What instances and batches iterate over."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ._numbers import Number


@dataclass(frozen=True, slots=True)
class Edge:
    """One edge. It unpacks as `source, target, weight`."""

    source: Any
    target: Any
    weight: Number
    id: int
    """Its position in the data, from 0. In a matrix, row by row over the non-zeros."""
    ends: tuple[int, int]
    """Its vertices' numbers, which tell a sender from a receiver with the same label."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.source, self.target, self.weight))

    def __repr__(self) -> str:
        return f"Edge({self.source!r}, {self.target!r}, {self.weight!r}, id={self.id})"


@dataclass(frozen=True, slots=True)
class Job:
    """One job. It unpacks as `name, weight`."""

    name: Any
    """The caller's own object, or a file's name for it."""
    weight: Number
    id: int
    """Its position in the data, from 0."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.name, self.weight))

    def __repr__(self) -> str:
        return f"Job({self.name!r}, {self.weight!r}, id={self.id})"
