"""How data was read."""

import textwrap
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Literal

from . import _core


@dataclass(frozen=True, repr=False)
class Reading:
    """How an instance's data was read. It prints as the command's line "read as…".

    A column is its heading or attribute, or else its position as the keywords count it:
    from 0 in memory, and from 1 in a file.
    """

    description: str
    """The container, the columns and the size, for a person."""
    layout: Literal["edges", "matrix"] | None = None
    """None for a file that is no table, such as DIMACS."""
    source: Hashable = None
    target: Hashable = None
    weight: Hashable = None
    """The column of the weights, if they came from one."""
    left_out: dict[Hashable, str] = field(default_factory=dict)
    """The other columns, each with the reason."""
    bipartite: bool = False
    """Whether the sides are separate."""
    merge: str | None = None
    rules: tuple[str, ...] = ()
    """The rules that chose the layout, the ends and the weights."""
    notes: tuple[str, ...] = ()
    """What was assumed or left out. Each was also an `InputWarning`."""

    def __str__(self) -> str:
        return f"read as {self.description}"

    def __repr__(self) -> str:
        return f"<Reading: {textwrap.shorten(self.description, 300)}>"


def by_plan(
    description: str, plan: _core.Plan, name: Callable[[int], Hashable]
) -> Reading:
    """The reading that follows a plan, given what the caller calls each column."""
    columns = (plan.column(role) for role in ("source", "target", "weight"))
    source, target, weight = (None if at is None else name(at) for at in columns)
    return Reading(
        description,
        plan.layout,
        source,
        target,
        weight,
        {name(column): reason for column, reason in plan.left_out},
        rules=tuple(plan.rules),
        notes=tuple(plan.notes),
    )
