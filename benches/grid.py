"""The benchmark on every shape of graph under every law of weights."""

import math
import runpy
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable
from random import Random

from corpus import Table
from measure import CORPUS, ROOT, SCRATCH, over, solve

GENERATOR = CORPUS.parent / "grid.py"
FOLDER = SCRATCH / "grid"
# Edges, seconds and seeds.
SIZES = [(10_000, 5, range(101, 106)), (100_000, 10, range(101, 102))]

Law = Callable[[str, str], int]
# By shape and law: a gap for each seed.
Gaps = dict[tuple[str, str], list[float]]


def further_laws(draw: Random) -> dict[str, Law]:
    """Each vertex has a place from 0 to 1."""
    places: dict[str, float] = {}

    def law(weight: Callable[[float, float], float]) -> Law:
        def of_ends(*ends: str) -> int:
            u, v = (places.setdefault(end, draw.random()) for end in ends)
            return 1 + round(1000 * weight(u, v))

        return of_ends

    return {
        "apart": law(lambda u, v: abs(u - v)),
        "harmonic": law(lambda u, v: u * v / (u + v) * draw.uniform(0.8, 1.2)),
        "near": law(lambda u, v: math.exp(-8 * abs(u - v))),
    }


def measure(edges: int, seconds: int, seeds: range) -> tuple[Gaps, Gaps, float]:
    """The gaps of bsec and of first fit, and the most memory."""
    ours: Gaps = {}
    first_fit: Gaps = {}
    memory = 0.0
    for seed in seeds:
        shutil.rmtree(FOLDER, ignore_errors=True)
        # A child's peak memory starts from its parent's, so another process makes the files.
        subprocess.run([sys.executable, __file__, str(edges), str(seed)], check=True)
        for file in sorted(FOLDER.iterdir()):
            shape, law, _ = file.stem.split("-")
            run = solve(file, "--time-limit", seconds)
            ours.setdefault((shape, law), []).append(over(run.cost, run.bound))
            greedy = solve(file, "--algorithm", "greedy").cost
            first_fit.setdefault((shape, law), []).append(over(greedy, run.bound))
            memory = max(memory, run.megabytes)
            print(file.stem, seed, f"{ours[shape, law][-1]:.3%}", file=sys.stderr)
    return ours, first_fit, memory


def table() -> Table:
    yield [
        "Edges",
        "Limit",
        "Seeds",
        "Median gap",
        "Widest gap",
        "First fit's widest",
        "Memory",
    ]
    panels = {}
    for edges, seconds, seeds in SIZES:
        ours, first_fit, memory = measure(edges, seconds, seeds)
        panels[f"First fit, {edges:,} edges"] = first_fit
        panels[f"bsec, {edges:,} edges, {seconds} s"] = ours
        worst = max(ours, key=lambda cell: max(ours[cell]))
        yield [
            f"{edges:,}",
            f"{seconds} s",
            len(seeds),
            f"{statistics.median(gap for gaps in ours.values() for gap in gaps):.3%}",
            f"{max(ours[worst]):.1%} ({', '.join(worst)})",
            f"{max(map(max, first_fit.values())):.0%}",
            f"{memory:.0f} MB",
        ]
    plot(panels)


def plot(panels: dict[str, Gaps]) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update(
        {"svg.fonttype": "none", "svg.hashsalt": "bsec", "font.size": 8}
    )
    figure, grid = plt.subplots(2, 2, figsize=(11, 5.6), layout="constrained")
    figure.suptitle("Percent over bsec's lower bound, on the worst seed")
    for axes, (title, gaps) in zip(grid.flat, panels.items(), strict=True):
        shapes, laws = (sorted({cell[at] for cell in gaps}) for at in (0, 1))
        cells = [[100 * max(gaps[shape, law]) for law in laws] for shape in shapes]
        shades = [[math.log1p(cell) for cell in row] for row in cells]
        axes.pcolormesh(laws, shapes, shades, cmap="Oranges", vmin=0, vmax=6)
        for y, row in enumerate(cells):
            for x, cell in enumerate(row):
                label = f"{cell:.{1 if cell >= 1 else 2}f}" if cell else "0"
                axes.text(x, y, label, ha="center", va="center")
        axes.set_title(title)
    figure.savefig(ROOT / "docs/grid.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    grid = runpy.run_path(str(GENERATOR))
    size, seed = map(int, sys.argv[1:])
    grid["build"](
        FOLDER, size, seed, laws=lambda draw: grid["laws"](draw) | further_laws(draw)
    )
