"""Any table in memory, read by the plan that its file would get."""

import datetime
import math
import numbers
import re
import reprlib
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain
from typing import Any

from .. import _core
from .._advice import Caller, in_python
from .._reading import Reading, by_plan
from .._values import is_missing
from ..errors import InputError
from .columns import Columns, Options, Place, from_edges

_HOLDERS = {"data", "attr", "attrs", "attr_dict", "attributes", "properties", "props"}
_DATE = "a date"


@dataclass(frozen=True)
class Table:
    origin: str
    """What the caller has, for the line that says how it was read."""
    container: str
    headings: Sequence[Hashable] | None
    size: tuple[int, int]
    values: Callable[[int, slice], list[Any]]
    """Some rows of a column."""
    place: Place = "edge {}".format
    is_numbers: bool = False
    """Whether all values are Python's ints and floats."""

    def column(self, position: int) -> list[Any]:
        return self.values(position, slice(None))

    def name(self, position: int) -> Hashable:
        return position if self.headings is None else self.headings[position]


def of_records(
    origin: str, container: str, records: list[Mapping[Any, Any]], weight: Hashable
) -> Table:
    """A column for each key. Where a record lacks it, the cell is None."""
    keys = list(dict.fromkeys(chain.from_iterable(records)))
    wanted = "weight" if weight is None else weight
    if wanted not in keys:
        records = [_flattened(record, wanted) for record in records]
        keys = list(dict.fromkeys(chain.from_iterable(records)))

    def values(position: int, rows: slice) -> list[Any]:
        return [record.get(keys[position]) for record in records[rows]]

    return Table(origin, container, keys, (len(records), len(keys)), values)


def _flattened(record: Mapping[Any, Any], wanted: Hashable) -> Mapping[Any, Any]:
    """As in a file, a weight one level down counts, and so does all in a key like `data`."""
    flat = dict(record)
    for key, value in record.items():
        if isinstance(value, Mapping) and key in _HOLDERS:
            del flat[key]
            flat = {**value, **flat}
        elif isinstance(value, Mapping) and wanted in value:
            flat[wanted] = value[wanted]
    return flat


def _cell(value: Any) -> str | int | float | None:
    """What the planner needs to know of a value. No weight is computed from it."""
    if isinstance(value, str) or type(value) is int:
        return value
    if type(value) is float:
        return None if math.isnan(value) else value
    if isinstance(value, datetime.date | datetime.time):
        return _DATE
    if isinstance(value, list | dict):
        return reprlib.repr(value)
    if not hasattr(value, "__len__") and is_missing(value):
        return None
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        with suppress(OverflowError, TypeError):
            return float(value)
    return str(value)


def _number(value: Any) -> str | int | float | None:
    """In a matrix, True weighs 1."""
    return int(value) if isinstance(value, bool) else _cell(value)


def heading_text(heading: Hashable) -> str:
    parts = heading if isinstance(heading, tuple) else [heading]
    text = " ".join(str(part) for part in parts if part is not None)
    return text.encode(errors="replace").decode()


def _flag(table: Table, keyword: str, heading: Hashable) -> str | None:
    """How the command would name the column."""
    if heading is None:
        return None
    headings = list(range(table.size[1]) if table.headings is None else table.headings)
    if headings.count(heading) != 1:
        raise InputError(f"{keyword}={heading!r} must be one of the columns {headings}")
    # With its sign, the position cannot be taken for a numeric heading.
    return f"+{headings.index(heading) + 1}"


def choose(table: Table, options: Options) -> tuple[_core.Plan, Reading]:
    height, width = table.size
    is_array = table.container == "array" and table.headings is None
    # A matrix's corner shows all that could speak against it.
    rows, seen = (64, min(width, 32)) if is_array else (_core.ROWS_SEEN, width)
    cell = _number if table.container == "array" else _cell
    head = [table.values(at, slice(rows)) for at in range(seen)]
    if not table.is_numbers:
        head = [list(map(cell, cells)) for cells in head]
    later = []
    for at, cells in enumerate(head if height > rows and not is_array else ()):
        first = cells[0]
        if first != _DATE and cells.count(first) == len(cells):
            rest = (v for v in table.column(at) if type(v) is not str or v != first)
            later.append((at, next((c for c in map(cell, rest) if c != first), first)))
    flags = options.flags(
        _flag(table, "source", options.source),
        _flag(table, "target", options.target),
        _flag(table, "weight", options.weight),
    )
    texts = None if table.headings is None else list(map(heading_text, table.headings))
    try:
        plan = _core.Plan(table.container, texts, table.size, head, later, flags)
    except InputError as error:
        raise InputError(
            in_python(_from_zero(str(error), table), Caller.DATA)
        ) from None
    shape = "an edge list" if plan.layout == "edges" else "a matrix"
    details = _from_zero(plan.describe(bool(options.no_diagonal)), table)
    reading = by_plan(f"{shape} ({table.origin}; {details})", plan, table.name)
    notes = tuple(_from_zero(note, table) for note in reading.notes)
    return plan, replace(reading, notes=notes)


def _from_zero(message: str, table: Table) -> str:
    """The planner counts columns from 1, and the keywords from 0."""
    if table.headings is not None:
        return message
    return re.sub(r"(?<=column )\d+", lambda found: str(int(found[0]) - 1), message)


def weights(table: Table, plan: _core.Plan, options: Options) -> list[Any]:
    column, unit = plan.column("weight"), plan.column("unit")
    if column is None or options.unweighted:
        return [1] * table.size[0]
    if unit is not None and len(units := set(map(str, table.column(unit)))) > 1:
        raise InputError(
            f"the weights have different units, {sorted(units)[:4]}; convert them to one"
        )
    return table.column(column)


def from_edge_table(table: Table, options: Options) -> Columns:
    return follow(table, *choose(table, options), options)


def follow(
    table: Table, plan: _core.Plan, reading: Reading, options: Options
) -> Columns:
    """The edges of a table whose rows are edges."""
    ends = (table.column(plan.column(end) or 0) for end in ("source", "target"))
    edges = zip(*ends, weights(table, plan, options), strict=True)
    columns = from_edges(
        edges, options, reading, bipartite=plan.bipartite, origin=table.place, text=True
    )
    return replace(columns, has_directions=True)
