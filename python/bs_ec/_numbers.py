"""Exact numbers and limits, between Python's types and the text that Rust reads."""

import operator
import reprlib
import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any, SupportsFloat, TypeAlias

from .errors import InputError

Number: TypeAlias = int | Decimal
"""A weight or a cost: an int where all weights are whole, and otherwise a Decimal."""

Ratio: TypeAlias = SupportsFloat | str
"""Any number, or text such as "7/6"."""

MAX_PLACES = 400


def decimal_text(value: Any) -> str:
    """The exact decimal of a number. A float means its shortest decimal."""
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, int | Decimal):
        # `str` refuses an int of over 4,300 digits.
        return str(Decimal(value))
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.generic):
        if value.dtype.kind == "f":
            return str(numpy.format_float_scientific(value, trim="-"))
        if value.dtype.kind in "biu":
            return str(int(value))
    elif isinstance(value, Rational):
        scaled = Fraction(value) * 10**MAX_PLACES
        if scaled.denominator == 1:
            whole = Decimal(scaled.numerator).as_tuple()
            return str(Decimal((whole.sign, whole.digits, -MAX_PLACES)))
        raise InputError(f"{reprlib.repr(value)} is not a finite decimal")
    raise InputError(f"{reprlib.repr(value)} is not a number")


def decimal_argument(name: str, value: object) -> str:
    try:
        return decimal_text(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def optional_decimal(name: str, value: object) -> str | None:
    return None if value is None else decimal_argument(name, value)


def ratio_text(name: str, value: Ratio) -> str:
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    return value if isinstance(value, str) else decimal_argument(name, value)


def optional_ratio(name: str, value: Ratio | None) -> str | None:
    return None if value is None else ratio_text(name, value)


def fraction(text: str) -> Fraction:
    # Decimal reads any number of digits, which `int` does not.
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def count(name: str, value: Any, least: int = 0, most: int = 2**64 - 1) -> int:
    """A whole-number argument."""
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        shown = reprlib.repr(value)
        raise InputError(f"{name} must be an int from {least} to {most}, not {shown}")
    return operator.index(value)


def optional_count(name: str, value: object, least: int = 0) -> int | None:
    return None if value is None else count(name, value, least)


def thread_count(threads: object) -> int:
    """0 stands for one thread on each core."""
    return 0 if threads is None else count("threads", threads, 1, 2**16 - 1)


def limit(name: str, value: object) -> float | None:
    """A limit of time or work, of which None is none."""
    if value is None:
        return None
    if isinstance(value, Real | Decimal):
        amount = float(Decimal(value)) if isinstance(value, int) else float(value)
        if amount >= 0:
            return amount
    raise InputError(f"{name} must be None or at least 0, not {reprlib.repr(value)}")
