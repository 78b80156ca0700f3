"""How a running search is watched: by a function, or on a line of standard error."""

import sys
import time
from dataclasses import dataclass

from ._numbers import Number

_SECONDS_BETWEEN_LINES = 0.2


@dataclass(frozen=True)
class Progress:
    """The state of a running search."""

    cost: Number
    """The cost of the best schedule so far."""
    lower_bound: Number
    seconds: float


class ProgressLine:
    """One line, rewritten after a carriage return, which terminals and notebooks heed."""

    def __init__(self) -> None:
        self._started = self._shown = time.monotonic()
        self._figures, self._width = "searching", 0

    def update(self, state: Progress | None) -> None:
        """The clock runs even without a state, since some algorithms report none."""
        if state is not None:
            self._figures = f"best {state.cost}, bound {state.lower_bound}"
        if time.monotonic() - self._shown >= _SECONDS_BETWEEN_LINES:
            self._show("")

    def close(self, last: Progress | None) -> None:
        self.update(last)
        self._show("\n")

    def _show(self, end: str) -> None:
        self._shown = time.monotonic()
        line = f"{self._figures}, {self._shown - self._started:.1f} s"
        print(f"\r{line:{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width = len(line)
