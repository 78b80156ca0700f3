"""Batch scheduling by edge colouring: exact optima, certificates and a test oracle.

Split a weighted graph's edges into matchings so that the sum of each matching's
heaviest edge is least.

>>> import bs_ec
>>> bs_ec.solve([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)]).cost
6
"""

import atexit
import os

from . import _core
from ._batch import Batch
from ._compare import Comparison, compare
from ._hunt import Counterexample, HuntReport, generate, hunt
from ._instance import Instance
from ._items import Edge, Job
from ._partners import Partners
from ._progress import Progress
from ._ratio import RatioCertificate, derive_ratio, derive_system_ratio, verify_ratio
from ._read import read
from ._reading import Reading
from ._schedule import Schedule, verify
from ._scheduler import Scheduler, on_matrix
from ._solution import Floats, Solution
from ._solve import solve
from .errors import (
    CheckFailed,
    Error,
    ImpossibleError,
    InputError,
    InputWarning,
    InternalError,
    NotApplicableError,
    RatioError,
    ScheduleError,
    UndecidedError,
)

__version__ = _core.VERSION

atexit.register(_core.end_calls)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_core.forget_calls)

__all__ = [
    "Batch",
    "CheckFailed",
    "Comparison",
    "Counterexample",
    "Edge",
    "Error",
    "Floats",
    "HuntReport",
    "ImpossibleError",
    "InputError",
    "InputWarning",
    "Instance",
    "InternalError",
    "Job",
    "NotApplicableError",
    "Partners",
    "Progress",
    "RatioCertificate",
    "RatioError",
    "Reading",
    "Schedule",
    "ScheduleError",
    "Scheduler",
    "Solution",
    "UndecidedError",
    "compare",
    "derive_ratio",
    "derive_system_ratio",
    "generate",
    "hunt",
    "on_matrix",
    "read",
    "solve",
    "verify",
    "verify_ratio",
]
