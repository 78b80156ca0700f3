"""Hold a scheduler to a ratio: `pytest test_first_fit.py`."""

from itertools import count

import bs_ec


def first_fit(instance: bs_ec.Instance) -> list[int]:
    """Puts each edge, heaviest first, in the first batch that is free at both its ends."""
    busy: set[tuple[int, int]] = set()
    batches = [0] * len(instance)
    for edge in sorted(instance, key=lambda edge: edge.weight, reverse=True):
        free = (b for b in count() if all((end, b) not in busy for end in edge.ends))
        batches[edge.id] = next(free)
        busy.update((end, batches[edge.id]) for end in edge.ends)
    return batches


def test_first_fit_is_within_twice_the_optimum() -> None:
    bs_ec.hunt(first_fit, "bipartite", max_ratio=2, max_instances=2000).assert_passed()
