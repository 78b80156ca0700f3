"""Times calls from Python, beside the command on the same matrix as a file.

Run it with a Python that has the wheel and NumPy. The command is the wheel's own `bsec`,
or the one named: `python benches/python_calls.py target/release/bsec`.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import bs_ec
import numpy as np
from numpy.typing import NDArray

THREADS = 2
GAP = 0.0005
ROUNDS = 5


def processor_seconds() -> float:
    children = os.times()
    return time.process_time() + children.children_user + children.children_system


def measure(calls: dict[str, list[Callable[[], object]]]) -> None:
    """Prints each row's medians. The rows take turns, so that load falls on all alike."""
    times: dict[str, list[tuple[float, float]]] = {row: [] for row in calls}
    for turn in zip(*calls.values(), strict=True):
        for row, call in zip(calls, turn, strict=True):
            wall, processor = time.perf_counter(), processor_seconds()
            call()
            spent = time.perf_counter() - wall, processor_seconds() - processor
            times[row].append(spent)
    for row, samples in times.items():
        wall, processor = (1000 * statistics.median(kind) for kind in zip(*samples))
        print(f"| {row} | {wall:.2f} | {processor:.2f} |", flush=True)


def rounds(matrix: NDArray[Any], gap: float = 0) -> list[list[tuple[int, int]]]:
    solution = bs_ec.solve(matrix, gap=gap, threads=THREADS)
    return [batch.pairs for batch in solution.batches]


def small(random: np.random.Generator) -> None:
    drawn = random.integers(1, 1000, (2000, 5, 5))
    easy = [matrix for matrix in drawn if bs_ec.solve(matrix).proof == "floors"]
    measure(
        {
            f"5×5, the {len(easy)} of {len(drawn)} that meet their floors: `solve`": [
                partial(bs_ec.solve, matrix) for matrix in easy
            ],
            "and every batch's `pairs`": [partial(rounds, matrix) for matrix in easy],
        }
    )


def large(kind: str, matrix: NDArray[Any], command: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "matrix.txt"
        np.savetxt(file, matrix, fmt="%s")
        flags = ["--gap", str(GAP), "--threads", str(THREADS)]
        quiet = subprocess.DEVNULL

        def run(*output: str) -> None:
            arguments = [str(command), "solve", str(file), *flags, *output]
            subprocess.run(arguments, stdout=quiet, stderr=quiet, check=True)

        calls: dict[str, Callable[[], object]] = {
            f"1024×1024 {kind}: `solve`": partial(
                bs_ec.solve, matrix, gap=GAP, threads=THREADS
            ),
            "and every batch's `pairs`": partial(rounds, matrix, GAP),
            "the command on its file, printing a summary": run,
            "the command on its file, printing JSON": partial(run, "--json"),
        }
        measure({row: [call] * ROUNDS for row, call in calls.items()})


def main() -> None:
    own = Path(sys.executable).with_name("bsec")
    command = Path(sys.argv[1]) if sys.argv[1:] else own
    random = np.random.default_rng(0)
    print("| Call | Wall, ms | Processor, ms |\n|---|---|---|")
    small(random)
    large("ints", random.integers(1, 1000, (1024, 1024)), command)
    large("floats", random.random((1024, 1024)), command)


if __name__ == "__main__":
    main()
