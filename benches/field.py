"""The benchmarks on workloads as applications make them."""

import re
import subprocess
import sys
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from pathlib import Path

from corpus import Table, checked, files
from measure import CORPUS, PEERS, SCRATCH, Run, bsec, over, run_peer, solve

FOLDERS = ["coflows", "field", "large"]
LIMIT = 10
HEADINGS = [
    "Workload",
    "Edges",
    "Proved",
    "Slowest proof",
    "Widest gap",
    "Memory",
    "First fit",
]
# A kind, its size, and how many seeds.
GENERATED = [
    ("shuffle", 150, 30),
    ("shuffles", 150, 5),
    ("distances", 24, 3),
    ("experts", 64, 3),
    ("radio", 1000, 3),
    ("gravity", 16, 3),
    ("gravity", 64, 5),
    ("gravity", 405, 1),
    ("permutations", 128, 3),
    ("permutations", 1024, 1),
    ("permutations", 10240, 3),
    ("permutations", 62500, 1),
    ("torus", 8, 3),
    ("torus", 18, 1),
    ("torus", 39, 1),
]


@cache
def solved(file: Path) -> Run:
    return (checked if file.is_relative_to(CORPUS) else solve)(
        file, "--time-limit", LIMIT
    )


def edge_count(file: Path) -> int:
    with file.open() as lines:
        return sum(1 for _ in lines) - 1


def first_fit(file: Path) -> float:
    return over(solve(file, "--algorithm", "greedy").cost, solved(file).bound)


def span(values: Iterable[float], form: str) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(format(ordered[at], form) for at in (0, -1)))


def row(name: str, every: list[Path]) -> list[object]:
    runs = [solved(file) for file in every]
    proofs = [run.seconds for run in runs if run.proved]
    gap = max(over(run.cost, run.bound) for run in runs)
    return [
        name,
        span(map(edge_count, every), ","),
        f"{len(proofs)} of {len(runs)}",
        f"{max(proofs):.2f} s" if proofs else "–",
        f"{gap:.3%}" if gap else "–",
        f"{max(run.megabytes for run in runs):.0f} MB",
        span(map(first_fit, every), ".1%"),
    ]


def kinds() -> Iterable[tuple[str, list[Path]]]:
    """The corpus's files, by their folder and the letters that their names begin with."""
    for folder in FOLDERS:
        for kind, every in groupby(
            files(folder), lambda file: re.split(r"[-\d]", file.stem)[0]
        ):
            yield f"{folder}/{kind}", list(every)


def corpus_kinds() -> Table:
    yield [*HEADINGS]
    yield from (row(name, every) for name, every in kinds())


def longer() -> Table:
    yield ["Instance", "Cost", "Bound", "Gap", "Time"]
    for file in files("field"):
        if not solved(file).proved:
            run = checked(file, "--time-limit", 60)
            gap = f"{over(run.cost, run.bound):.3%}"
            yield [
                file.stem,
                f"{int(run.cost):,}",
                f"{int(run.bound):,}",
                gap,
                f"{run.seconds:.1f} s",
            ]


def comparisons() -> Table:
    yield [
        "Instances",
        "Proved by `solve`",
        "Of those, by `compare`",
        "`solve`, total",
        "`compare`, total",
        "Most past twice `solve`",
    ]
    flags = [
        "--algorithms",
        "greedy",
        "--time-limit",
        LIMIT,
        "--json",
    ]
    for folder in FOLDERS:
        pairs = [
            (solved(file), bsec("compare", file, *flags)) for file in files(folder)
        ]
        proved = [compare for run, compare in pairs if run.proved]
        yield [
            folder,
            len(proved),
            sum(compare.member("optimum") != "null" for compare in proved),
            *(
                f"{sum(run.seconds for run in runs):.1f} s"
                for runs in zip(*pairs, strict=True)
            ),
            f"{max(0, *(compare.seconds - 2 * run.seconds for run, compare in pairs)):.2f} s",
        ]


def peers(reuse: bool) -> Table:
    yield ["Instance", "bsec", "First fit", *PEERS]
    for _, every in kinds():
        file = min(every, key=edge_count)
        ours = solved(file)

        def result(cost: int | None, proved_in: float | None, ours: Run = ours) -> str:
            if cost is None:
                return "no schedule"
            excess = f"+{over(cost, ours.bound):.2%}"
            return (
                excess
                if proved_in is None or cost != ours.bound
                else f"**{proved_in:.2f} s**"
            )

        theirs = (run_peer(peer, file, reuse) for peer in PEERS)
        yield [
            file.stem,
            result(int(ours.cost), ours.seconds if ours.proved else None),
            result(int(solve(file, "--algorithm", "greedy").cost), None),
            *(result(run.cost, run.proved_in) for run in theirs),
        ]


def generated(kind: str, size: int, seed: int) -> Path:
    """Another process makes it, since a child's peak memory starts from its parent's."""
    SCRATCH.mkdir(parents=True, exist_ok=True)
    file = SCRATCH / f"{kind}{size}-{seed}.csv"
    script = Path(__file__).with_name("workloads.py")
    with file.open("w") as output:
        command = [sys.executable, str(script), kind, str(size), str(seed)]
        subprocess.run(command, stdout=output, check=True)
    return file


def generated_kinds() -> Table:
    yield [*HEADINGS]
    for kind, size, seeds in GENERATED:
        yield row(
            f"{kind} {size}",
            [generated(kind, size, seed) for seed in range(101, 101 + seeds)],
        )
