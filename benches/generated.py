"""The benchmarks on generated instances."""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from corpus import Table
from measure import CORPUS, SCRATCH, Run, bsec, generate, median, over, solve


def row(case: str, run: Run) -> list[object]:
    return [case, run.member("status") or "done", f"{run.seconds:.2f} s"]


def large_row(case: str, file: Path, *flags: object) -> list[object]:
    run = median([solve(file, *flags) for _ in range(3)])
    excess = over(run.cost, run.bound)
    result = "optimal" if run.proved else f"{excess:.3%} over the bound"
    return [case, result, f"{run.seconds:.2f} s", f"{run.megabytes:.0f} MB"]


def matrix(side: int) -> Path:
    """A plain table of weights from 1 to 1000."""
    draw, file = random.Random(side), SCRATCH / "matrix.txt"
    with file.open("w") as table:
        for _ in range(side):
            print(*(draw.randint(1, 1000) for _ in range(side)), file=table)
    return file


def scale() -> Table:
    yield ["Instance", "Result", "Time", "Memory"]
    SCRATCH.mkdir(parents=True, exist_ok=True)
    for side in (324, 1024, 3238):
        case = f"{side}×{side} matrix, `--gap 0.0005`"
        yield large_row(case, matrix(side), "--gap", "0.0005")
    case = "1024×1024 matrix, `--time-limit 10`"
    yield large_row(case, matrix(1024), "--time-limit", 10)
    leaves = 1_000_000
    file = generate("star", leaves, "--max-degree", leaves, "--max-weight", 1000)
    yield large_row("Star of 1,000,000 leaves", file)


def edge_list(edges: Iterable[tuple[int, int, int]]) -> Path:
    file = SCRATCH / "instance.csv"
    rows = (f"v{source},v{target},{weight}\n" for source, target, weight in edges)
    file.write_text("source,target,weight\n" + "".join(rows))
    return file


def uneven_star(chains: int, length: int) -> Iterator[tuple[int, int, int]]:
    """Every third edge of a chain is heavy."""
    draw = random.Random(1)
    for edge in range(chains * length):
        step = edge % length
        weight = draw.randint(900, 1000) if step % 3 == 1 else draw.randint(1, 100)
        yield edge if step else 0, edge + 1, weight


def uneven_tree(edges: int) -> Iterator[tuple[int, int, int]]:
    """A tree of degree 4, in which the edges at a vertex fall off in weight."""
    draw, ranks = random.Random(1), [0] * (edges + 1)
    for child in draw.sample(range(1, edges + 1), edges):
        parent = (child - 1) // 3
        rank = max(ranks[parent], ranks[child])
        ranks[parent] = ranks[child] = rank + 1
        yield parent, child, draw.randint(1, max(2, int(100 * 0.6**rank)))


def paper() -> Table:
    yield ["Algorithm and instance", "Result", "Time"]
    for algorithm, edges, degree in [
        ("degree-two", 1_000_000, 2),
        ("star", 100_000, 50),
        ("tree", 2_000, 4),
    ]:
        file = generate(algorithm, edges, "--max-degree", degree)
        run = solve(file, "--algorithm", algorithm)
        yield row(f"`{algorithm}`, {edges:,} edges, Δ = {degree}", run)
    run = solve(edge_list(uneven_star(50, 2000)), "--algorithm", "star")
    yield row("`star`, 100,000 uneven edges, Δ = 50", run)
    run = solve(edge_list(uneven_tree(2000)), "--algorithm", "tree")
    yield row("`tree`, 2,000 uneven edges, Δ = 4", run)
    file = generate("tree", 1_000_000, "--max-degree", 6)
    run = bsec("feasible", file, "--weights", "100,100,100,100,100,100", "--json")
    yield row("`feasible`, tree of 1,000,000 edges, Δ = 6", run)
    for file in [CORPUS / f"published/{name}.csv" for name in ("p42", "r30")]:
        if file.exists():
            yield row(
                f"`bipartite`, {file.stem}", solve(file, "--algorithm", "bipartite")
            )
    yield row("`ratio table`", bsec("ratio", "table"))


def frontier() -> Table:
    seeds = range(1, 6)
    yield ["Instance", "Proved in 60 s", "Seconds for seeds 1 to 5"]
    cases = [
        (f"{n}×{n} matrix", "matrix", n * n, 1000) for n in (32, 64, 128, 256, 320)
    ]
    cases += [(f"K{n}", "complete", n * (n - 1) // 2, 100) for n in (15, 21, 25, 51)]
    for name, family, edges, heaviest in cases:
        runs = [
            solve(generate(family, edges, "--max-weight", heaviest, "--seed", seed))
            for seed in seeds
        ]
        times = ", ".join(f"{run.seconds:.1f}" if run.proved else "–" for run in runs)
        yield [name, f"{sum(run.proved for run in runs)} of {len(runs)}", times]
