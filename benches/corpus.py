"""The benchmarks on instances with known optima."""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from measure import (
    CORPUS,
    PEER_LIMIT,
    PEERS,
    ROOT,
    SCRATCH,
    Run,
    bsec,
    median,
    peer_seconds,
    solve,
)

FOLDERS = ["published", "traffic", "hard"]
Table = Iterator[list[object]]


def files(folder: str) -> list[Path]:
    return sorted((CORPUS / folder).glob("*.csv"))


def checked(file: Path, *flags: object, output: Path | None = None) -> Run:
    """Solves a file, and ends the benchmark if the answer contradicts the known optimum."""
    with (CORPUS / "expected.csv").open() as table:
        optima = {row["file"]: int(row["optimum"]) for row in csv.DictReader(table)}
    run = solve(file, *flags, output=output)
    optimum = optima[f"{file.parent.name}/{file.name}"]
    if not int(run.member("lower_bound")) <= optimum <= int(run.member("cost")):
        sys.exit(f"{file}: the optimum is {optimum}, but bsec wrote {run.head}")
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


def certificates() -> Table:
    yield [
        "Instances",
        "Certified",
        "Slowest to certify",
        "Slowest to check",
        "Largest",
    ]
    schedule = SCRATCH / "schedule.json"
    for folder in FOLDERS:
        figures = []
        for file in files(folder):
            run = checked(file, "--certify", output=schedule)
            check = bsec("verify", file, schedule, "--require-optimal")
            if check.code == 1:
                sys.exit(f"{file}: the certificate was rejected")
            if check.code == 0:
                figures.append((run.seconds, check.seconds, schedule.stat().st_size))
        certify, verify, size = (max(column) for column in zip(*figures, strict=True))
        count = f"{len(figures)} of {len(files(folder))}"
        yield [
            folder,
            count,
            f"{certify:.2f} s",
            f"{verify:.3f} s",
            f"{size / 1e3:.0f} kB",
        ]


def peers(reuse: bool) -> Table:
    every = files("published")
    ours = {file: typical(file, "--time-limit", PEER_LIMIT) for file in every}
    times = {"bsec": {f: r.seconds if r.proved else None for f, r in ours.items()}}
    for peer in PEERS:
        times[peer] = {file: peer_seconds(peer, file, reuse) for file in every}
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
        mean = means[name]
        yield [name, proved, f"{mean:.4f} s", f"{mean / means['bsec']:,.0f}"]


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
