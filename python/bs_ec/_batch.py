"""One batch of a solution."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, overload

from ._instance import Instance
from ._items import Edge
from ._numbers import Number
from ._text import abridged


class Batch(Sequence[Edge]):
    """Edges, or `Job`s, that can run at once. They are made when asked for."""

    def __init__(self, instance: Instance, ids: list[int], weight: Number) -> None:
        self._labelled, self._ids, self._weight = instance._labelled, ids, weight

    @property
    def weight(self) -> Number:
        """The weight of its heaviest edge, without the set-up time."""
        return self._weight

    @property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Its edges as `(source, target)`."""
        return self._labelled.pairs(self._ids)

    @property
    def jobs(self) -> list[Any]:
        """Its jobs, as the caller's own objects."""
        self._labelled.needs_jobs("jobs")
        return [self._labelled.nodes[job] for job in self._ids]

    @cached_property
    def _items(self) -> tuple[Edge, ...]:
        return self._labelled.items(self._ids)

    @overload
    def __getitem__(self, index: int) -> Edge: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Edge]: ...
    def __getitem__(self, index: int | slice) -> Edge | Sequence[Edge]:
        return self._items[index]

    def __iter__(self) -> Iterator[Edge]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._ids)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Batch):
            return NotImplemented
        return self._items == other._items

    def __hash__(self) -> int:
        return hash(self._items)

    def __repr__(self) -> str:
        shown = abridged(self._ids, lambda at: repr(self._labelled.items([at])[0]))
        return f"Batch([{shown}])"
