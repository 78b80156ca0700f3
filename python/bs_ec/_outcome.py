"""What the results of `compare` and `hunt` share."""

from typing import Protocol

from .errors import CheckFailed


class _Judged(Protocol):
    @property
    def passed(self) -> bool: ...


class Outcome:
    """It is true only if it passed, and prints as the whole reason."""

    def assert_passed(self: _Judged) -> None:
        """Raises `CheckFailed`, an `AssertionError` with the whole reason, unless it passed."""
        __tracebackhide__ = True
        if not self.passed:
            raise CheckFailed(str(self))

    def __bool__(self: _Judged) -> bool:
        return self.passed
