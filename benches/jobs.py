"""The benchmarks on conflict graphs and intervals."""

import csv
import re
import sys
from collections import defaultdict
from fractions import Fraction
from random import Random

from corpus import Table
from measure import CORPUS, SCRATCH, Run, over, solve


def conflicts(limit: float) -> Table:
    families: dict[str, list[tuple[Run, int, bool]]] = defaultdict(list)
    with (CORPUS / "conflicts/best.csv").open() as table:
        for row in csv.DictReader(table):
            file = CORPUS / "conflicts" / row["file"]
            run = solve(file, "--certify", "--time-limit", limit)
            best, is_proved = int(row["best_cost"]), row["proved"] == "yes"
            if best < run.bound or (is_proved and run.cost < best):
                sys.exit(f"{row}: bsec wrote {run.head}")
            print(row, run.cost, run.bound, run.member("proof"), file=sys.stderr)
            families[re.split(r"[\d._]", row["file"])[0]].append((run, best, is_proved))
    yield [
        "Family",
        "Graphs",
        "Proved in the literature",
        "Of those, proved",
        "And certified",
        "Others certified",
        "At the best published cost",
        "Most above it",
    ]
    everything = [result for results in families.values() for result in results]
    for name, results in [*families.items(), ("All", everything)]:
        certified = [
            is_proved
            for run, _, is_proved in results
            if run.member("proof") in ("floors", "certificate")
        ]
        yield [
            name,
            len(results),
            sum(is_proved for _, _, is_proved in results),
            sum(is_proved and run.proved for run, _, is_proved in results),
            certified.count(True),
            certified.count(False),
            sum(run.cost <= best for run, best, _ in results),
            f"{max(over(run.cost, Fraction(best)) for run, best, _ in results):.1%}",
        ]


def buffers() -> Table:
    yield ["Trace", "Cost", "Gap", "Time", "First fit"]
    with (CORPUS / "buffers/known.csv").open() as table:
        for row in csv.DictReader(table):
            problem = CORPUS / "buffers" / row["file"], "--format", "intervals"
            run = solve(*problem, "--time-limit", 10)
            if run.cost < int(row["lower_bound"]) or int(row["best_cost"]) < run.bound:
                sys.exit(f"{row}: bsec wrote {run.head}")
            first_fit = solve(*problem, "--algorithm", "greedy").cost
            yield [
                problem[0].stem,
                f"{int(run.cost):,}",
                "–" if run.proved else f"{over(run.cost, run.bound):.2%}",
                f"{run.seconds:.2f} s",
                f"{over(first_fit, run.bound):.1%}",
            ]


def intervals() -> Table:
    """Most tensors live for a few steps, and one in twenty for hundreds."""
    yield ["Intervals", "Gap", "Time", "Memory", "First fit"]
    SCRATCH.mkdir(parents=True, exist_ok=True)
    for count in (10_000, 100_000):
        draw, file = Random(count), SCRATCH / "intervals.csv"
        with file.open("w") as table:
            print("lower,upper,size", file=table)
            for start in range(count):
                life = draw.expovariate(1 / (300 if draw.random() < 0.05 else 8))
                size = 64 * round(1 + draw.lognormvariate(5, 1.5))
                print(start, start + 1 + int(life), size, sep=",", file=table)
        run = solve(file, "--format", "intervals", "--time-limit", 10)
        first_fit = solve(file, "--format", "intervals", "--algorithm", "greedy").cost
        yield [
            f"{count:,}",
            "–" if run.proved else f"{over(run.cost, run.bound):.2%}",
            f"{run.seconds:.2f} s",
            f"{run.megabytes:.0f} MB",
            f"{over(first_fit, run.bound):.1%}",
        ]
