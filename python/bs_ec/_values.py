"""What the caller's values are, whichever library they come from."""

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any


def is_list(value: object) -> bool:
    """Whether it holds items. Text and dicts do not."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def in_order(item: Any) -> tuple[Any, ...] | None:
    """The parts of something like a tuple. Text, sets and dicts are not."""
    if isinstance(item, str | bytes | AbstractSet | Mapping):
        return None
    try:
        parts: Iterable[Any] = iter(item)
    except TypeError:
        return None
    return tuple(parts)


def is_missing(value: Any) -> bool:
    """Whether it is None, or like NaN in that it is not equal to itself."""
    try:
        return value is None or bool(value != value)  # noqa: PLR0124
    except (TypeError, ArithmeticError):
        return True  # pandas.NA, or Decimal's signalling NaN


def series_values(series: Any) -> list[Any]:
    """The cells of a pandas Series. As Python's floats, short ones would gain digits."""
    dtype = getattr(series.dtype, "subtype", series.dtype)
    if dtype.kind == "f" and dtype.itemsize != 8:
        return list(series.to_numpy(dtype=f"f{dtype.itemsize}", na_value=float("nan")))
    return list(series.tolist())
