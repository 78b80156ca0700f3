"""Text for a person, short at any size."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

_SHOWN_AT_AN_END = 3


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def abridged(
    items: Sequence[T], show: Callable[[T], str] = repr, separator: str = ", "
) -> str:
    """Of a long sequence only the two ends, as NumPy shows an array."""
    hidden = len(items) - 2 * _SHOWN_AT_AN_END
    if hidden < 2:
        return separator.join(map(show, items))
    first, last = items[:_SHOWN_AT_AN_END], items[-_SHOWN_AT_AN_END:]
    return separator.join([*map(show, first), f"...{hidden} more...", *map(show, last)])


class AbridgedList(list[T]):
    def __repr__(self) -> str:
        are_long = any(isinstance(item, Sequence) for item in self[:1])
        return "[" + abridged(self, separator=",\n " if are_long else ", ") + "]"


class AbridgedTuple(tuple[Any, ...]):
    __slots__ = ()

    def __repr__(self) -> str:
        return f"({abridged(self)}{',' if len(self) == 1 else ''})"
