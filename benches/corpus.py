"""The benchmarks on instances with known optima."""

import csv
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from statistics import geometric_mean, mean

from measure import (
    CORPUS,
    PEER_LIMIT,
    PEERS,
    ROOT,
    SCRATCH,
    Run,
    bsec,
    median,
    run_peer,
    solve,
)

FOLDERS = ["published", "traffic", "hard"]
Table = Iterator[list[object]]
# The flags that state a file's problem.
Problem = Callable[[Path], list[object]]


def files(folder: str) -> list[Path]:
    return sorted((CORPUS / folder).glob("*.csv"))


@cache
def known() -> dict[Path, tuple[int, int]]:
    """The best bound and the best cost that are known for each file."""
    figures = {}
    for name, bound, cost in [
        ("expected.csv", "optimum", "optimum"),
        ("known.csv", "lower_bound", "best_cost"),
    ]:
        with (CORPUS / name).open() as table:
            for row in csv.DictReader(table):
                figures[CORPUS / row["file"]] = int(row[bound]), int(row[cost])
    return figures


def checked(file: Path, *flags: object, output: Path | None = None) -> Run:
    """Solves a file, and ends the benchmark if the answer contradicts what is known."""
    run = solve(file, *flags, output=output)
    bound, cost = known()[file]
    if run.cost < bound or cost < run.bound:
        sys.exit(
            f"{file}: the optimum is from {bound} to {cost}, but bsec wrote {run.head}"
        )
    return run


def typical(file: Path, *flags: object) -> Run:
    return median([checked(file, "--seed", seed, *flags) for seed in range(3)])


def optima() -> Table:
    yield ["Instances", "Algorithm", "Proved", "Total", "Slowest"]
    for folder, algorithm in [
        *((folder, "auto") for folder in FOLDERS),
        ("published", "sat"),
        ("published", "ilp"),
        ("traffic", "ilp"),
    ]:
        runs = {
            file.stem: typical(file, "--algorithm", algorithm)
            if algorithm == "auto"
            else checked(file, "--algorithm", algorithm)
            for file in files(folder)
        }
        slowest = max(runs, key=lambda name: runs[name].seconds)
        yield [
            folder,
            f"`{algorithm}`",
            f"{sum(run.proved for run in runs.values())} of {len(runs)}",
            f"{sum(run.seconds for run in runs.values()):.2f} s",
            f"{runs[slowest].seconds:.2f} s ({slowest})",
        ]


def certified(every: list[Path], problem: Problem = lambda _: []) -> list[object]:
    """How many files get a certificate that `verify` accepts, and the worst figures among those."""
    schedule, figures = SCRATCH / "schedule.json", []
    for file in every:
        flags = problem(file)
        is_known = not flags and file.is_relative_to(CORPUS)
        run = (checked if is_known else solve)(
            file, "--certify", *flags, output=schedule
        )
        check = bsec("verify", file, schedule, "--require-optimal", *flags)
        if check.code == 1:
            sys.exit(f"{file}: the certificate was rejected")
        if check.code == 0:
            figures.append((run.seconds, check.seconds, schedule.stat().st_size))
    certify, verify, size = (max(column) for column in zip(*figures, strict=True))
    count = f"{len(figures)} of {len(every)}"
    return [count, f"{certify:.2f} s", f"{verify:.3f} s", f"{size / 1e3:,.0f} kB"]


def edges(file: Path) -> list[dict[str, str]]:
    with file.open() as table:
        return list(csv.DictReader(table))


def fewest_batches(file: Path) -> list[object]:
    ends = Counter(edge[end] for edge in edges(file) for end in ("source", "target"))
    return ["--max-batches", max(ends.values())]


def setup_time(file: Path) -> list[object]:
    weights = [int(edge["weight"]) for edge in edges(file)]
    return ["--setup-time", f"{mean(weights) / 10:.2f}"]


def certificates() -> Table:
    yield [
        "Instances",
        "Certified",
        "Slowest to certify",
        "Slowest to check",
        "Largest",
    ]
    for folder in [*FOLDERS, "coflows"]:
        yield [folder, *certified(files(folder))]
    for name, problem in [("Δ batches", fewest_batches), ("set-up time", setup_time)]:
        for folder in ["published", "traffic"]:
            yield [f"{folder}, {name}", *certified(files(folder), problem)]


def peers(reuse: bool) -> Table:
    every = files("published")
    ours = {file: typical(file, "--time-limit", PEER_LIMIT) for file in every}
    times = {"bsec": {f: r.seconds if r.proved else None for f, r in ours.items()}}
    for peer in PEERS:
        times[peer] = {file: run_peer(peer, file, reuse).proved_in for file in every}
    plot(
        {
            name: [t for t in row.values() if t is not None]
            for name, row in times.items()
        }
    )
    times["best peer on each"] = {
        file: min((t for p in PEERS if (t := times[p][file]) is not None), default=None)
        for file in every
    }

    yield ["Solver", f"Proved, of {len(every)}", "Mean on r-instances", "Times bsec's"]
    means = {
        name: geometric_mean(row[f] or PEER_LIMIT for f in every if f.stem[0] == "r")
        for name, row in times.items()
    }
    for name, row in times.items():
        proved = sum(seconds is not None for seconds in row.values())
        yield [
            name,
            proved,
            f"{means[name]:.4f} s",
            f"{means[name] / means['bsec']:,.0f}",
        ]


def plot(times: dict[str, list[float]]) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "bsec"})
    figure, axes = plt.subplots(figsize=(7, 3.8), layout="constrained")
    for name, seconds in times.items():
        steps = [*sorted(max(t, 0.001) for t in seconds), PEER_LIMIT]
        counts = [*range(1, len(seconds) + 1), len(seconds)]
        axes.step(steps, counts, where="post", label=name)
    axes.set(xscale="log", xlabel="Seconds for one instance", ylabel="Instances proved")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(times), frameon=False)
    figure.savefig(ROOT / "docs/proved.svg", metadata={"Date": None, "Creator": None})
