"""How soon the ascent comes near the value of the count model's LP, beside HiGHS."""

import time
from collections import defaultdict
from itertools import product
from random import Random

from corpus import Table
from measure import SCRATCH, solve

SIDE = 72
NEAR = 0.998

Edges = list[tuple[str, str, int]]


def by_highs(edges: Edges) -> tuple[float, float]:
    """The LP's value, with the floors' rows, and the interior-point method's time."""
    import highspy

    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("solver", "ipm")
    model.setOptionValue("run_crossover", "off")
    model.setOptionValue("ipm_optimality_tolerance", 1e-4)
    levels = sorted({weight for _, _, weight in edges})
    batches = {level: model.addVariable(obj=level) for level in levels}
    loads, weights = defaultdict(list), defaultdict(list)
    for *ends, weight in edges:
        shares = {level: model.addVariable() for level in levels if level >= weight}
        model.addConstr(model.qsum(shares.values()) == 1)
        for end in ends:
            weights[end].append(weight)
            for level, share in shares.items():
                loads[end, level].append(share)
    for (_, level), load in loads.items():
        model.addConstr(model.qsum(load) <= batches[level])
    for at, level in enumerate(levels):
        least = max(sum(weight >= level for weight in own) for own in weights.values())
        model.addConstr(model.qsum(batches[heavy] for heavy in levels[at:]) >= least)
    start = time.perf_counter()
    model.run()
    return model.getObjectiveValue(), time.perf_counter() - start


def table() -> Table:
    draw = Random(101)
    masses = {
        f"{side}{port}": round(1000 * draw.lognormvariate(0, 0.5))
        for side in "sr"
        for port in range(SIDE)
    }
    pairs = ((f"s{u}", f"r{v}") for u, v in product(range(SIDE), repeat=2))
    edges = [(u, v, min(masses[u], masses[v])) for u, v in pairs]
    SCRATCH.mkdir(parents=True, exist_ok=True)
    file = SCRATCH / "least.csv"
    file.write_text(
        "source,target,weight\n"
        + "".join(f"{u},{v},{weight}\n" for u, v, weight in edges)
    )
    value, seconds = by_highs(edges)
    runs = (solve(file, "--time-limit", 0.05 * 1.25**step) for step in range(24))
    near = next(run for run in runs if run.bound >= NEAR * value)
    yield ["Edges", "The LP's value", "HiGHS", "bsec, to within 0.2%", "Times sooner"]
    yield [
        f"{len(edges):,}",
        f"{value:,.0f}",
        f"{seconds:.1f} s",
        f"{near.seconds:.2f} s",
        f"{seconds / near.seconds:.0f}",
    ]
