"""Certificates that an approximation ratio follows from inequalities W ≤ Σ cₖ·wₖ."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from . import _core
from ._numbers import Ratio, count, fraction, ratio_text
from ._task import finish


class RatioCertificate:
    """A ratio with its evidence. It is only a claim until `verify_ratio` accepts it."""

    def __init__(self, core: _core.RatioCertificate) -> None:
        self._core = core

    @staticmethod
    def from_multipliers(
        degree: int, multipliers: Iterable[Ratio], ratio: Ratio
    ) -> "RatioCertificate":
        """The claim that these multiples of Lemma 2's inequalities give this ratio."""
        texts = [ratio_text("a multiplier", multiplier) for multiplier in multipliers]
        claim = count("degree", degree), texts, ratio_text("ratio", ratio)
        return RatioCertificate(_core.RatioCertificate.from_multipliers(*claim))

    @staticmethod
    def from_json(text: str) -> "RatioCertificate":
        """Reads the content of a `bsec-ratio/1` file, without checking its claim."""
        return RatioCertificate(_core.RatioCertificate.from_json(text))

    def to_json(self) -> str:
        """The file that `bsec ratio check` reads."""
        return self._core.to_json()

    @property
    def ratio(self) -> Fraction:
        """The ratio claimed."""
        return fraction(self._core.ratio)

    @property
    def multipliers(self) -> list[Fraction]:
        """One for each inequality."""
        return [fraction(multiplier) for multiplier in self._core.multipliers]

    @property
    def degree(self) -> int | None:
        """The maximum degree in Lemma 2, or None if the inequalities are assumptions."""
        return self._core.degree

    @property
    def is_exact(self) -> bool:
        """Whether it also claims that no smaller ratio follows."""
        return self._core.is_exact

    def __repr__(self) -> str:
        return f"<RatioCertificate: {self._core.ratio}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return RatioCertificate.from_json, (self.to_json(),)


def derive_ratio(degree: int) -> RatioCertificate:
    """The ratio that Lemma 2 gives at this maximum degree. Past 12 it is rounded upward."""
    task = _core.RatioCertificate.derive(count("degree", degree))
    return RatioCertificate(finish(task))


def derive_system_ratio(inequalities: Iterable[Iterable[Ratio]]) -> RatioCertificate:
    """The least ratio that follows from inequalities, each given as c₁, c₂, …."""
    rows = [[ratio_text("a coefficient", c) for c in row] for row in inequalities]
    return RatioCertificate(finish(_core.RatioCertificate.derive_for_system(rows)))


def verify_ratio(certificate: RatioCertificate) -> Fraction:
    """Checks in exact arithmetic that the ratio follows from the inequalities, and returns it.

    Whether the inequalities hold for an algorithm is not checked.

    Raises:
        RatioError: It does not follow.
    """
    finish(certificate._core.verify())
    return certificate.ratio
