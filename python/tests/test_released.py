"""Every released name is still there, and takes every call that it took."""

import builtins
import inspect
import re
from inspect import Parameter

import bs_ec
import pytest
from support import ROOT

# A line is an attribute, a function with its parameters, or `exception < base`.
LINES = (ROOT / "tests/data/frozen/interface-1.txt").read_text().splitlines()[1:]


def calls(function):
    """The parameters that have a position, and those that have only a name."""
    parameters = inspect.signature(function).parameters.values()
    plain = [p.replace(annotation=Parameter.empty) for p in parameters]
    return (
        [p for p in plain if p.kind <= Parameter.POSITIONAL_OR_KEYWORD],
        [p for p in plain if p.kind == Parameter.KEYWORD_ONLY],
    )


@pytest.mark.parametrize("line", LINES)
def test_a_released_name_is_unchanged(line):
    name, parameters, base = re.fullmatch(
        r"([\w.]+)(?:\((.*)\)| < (\w+))?", line
    ).groups()
    owner, _, member = name.rpartition(".")
    owner = getattr(bs_ec, owner) if owner else bs_ec
    assert owner is not bs_ec or member in [*bs_ec.__all__, "__version__"]
    if base is not None:
        assert issubclass(getattr(owner, member), (vars(builtins) | vars(bs_ec))[base])
    elif parameters is not None:
        released = eval(f"lambda {parameters}: None")
        (ordered, named), (now_ordered, now_named) = map(
            calls, (released, getattr(owner, member))
        )
        assert now_ordered[: len(ordered)] == ordered
        assert [p for p in named if p not in now_named] == []
        assert all(
            p.default is not p.empty for p in now_ordered[len(ordered) :] + now_named
        )
    elif member not in getattr(owner, "__dataclass_fields__", ()):
        assert not inspect.isfunction(getattr(owner, member))
