"""An instance from a file, under any of the command's flags for reading."""

import os
from typing import Literal, NoReturn, TypeAlias

from . import _load
from ._advice import Caller
from ._instance import Instance
from ._load import Merge
from .errors import InputError

Format: TypeAlias = Literal[
    "edges",
    "matrix",
    "mtx",
    "json",
    "dimacs",
    "flat",
    "graphml",
    "metis",
    "npy",
    "intervals",
]


def read(
    path: str | os.PathLike[str],
    *,
    format: Format | None = None,
    select: int | None = None,
    bipartite: bool | None = None,
    merge: Merge = None,
    no_diagonal: bool | None = None,
    abs: bool | None = None,
    round: int | None = None,
    unweighted: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    header: bool | None = None,
    row_labels: bool | None = None,
    totals: bool | None = None,
    comments: bool | None = None,
    skip_lines: int | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    **unknown: NoReturn,
) -> Instance:
    """Reads a file in any format that the command reads. The nodes are its names, as text.

    Each keyword is the command's flag of that name, and None leaves it out. `select` and
    a column's position count from 1. The reader's notes are `InputWarning`s.

    Raises:
        InputError: The file cannot be read, is not an instance, or is ambiguous. Or a
            keyword is unknown.
    """
    flags = {**locals(), **unknown}
    del flags["path"], flags["unknown"]
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"the path must be text or a Path, not {type(path).__name__}")
    return Instance._of(_load.from_file(path, flags, Caller.READ))
