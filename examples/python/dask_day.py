"""Solve a day's traffic matrices, one for each five minutes, on a Dask cluster.

python dask_day.py                    # on this machine
python dask_day.py tcp://HOST:8786    # on a cluster whose workers have the wheel
"""

import sys

import bs_ec
import numpy as np
from distributed import Client
from numpy.typing import NDArray

PORTS = 8
MATRICES = 24 * 12


def made_up_day() -> list[NDArray[np.int64]]:
    """Fixed preferences between ports, a daily swell, and noise."""
    random = np.random.default_rng(0)
    usual = random.lognormal(3, 1, (PORTS, PORTS)) * (1 - np.eye(PORTS))
    swells = 1.5 - np.cos(np.linspace(0, 2 * np.pi, MATRICES))
    noisy = (usual * swell * random.uniform(0.7, 1.3, usual.shape) for swell in swells)
    return [matrix.astype(np.int64) for matrix in noisy]


def main() -> None:
    day = made_up_day()
    local = {"processes": True, "threads_per_worker": 1, "dashboard_address": None}
    with Client(sys.argv[1]) if sys.argv[1:] else Client(**local) as client:
        # The cluster supplies the parallelism, so each search keeps to one thread.
        futures = client.map(bs_ec.solve, day, threads=1, time_limit=10)
        solutions: list[bs_ec.Solution] = client.gather(futures)

    # What came back is checked here, by code that trusts no worker.
    costs = [bs_ec.verify(*pair) for pair in zip(day, solutions, strict=True)]
    proved = sum(solution.is_optimal for solution in solutions)
    print(f"{len(day)} matrices, {proved} proved optimal, total cost {sum(costs)}")


if __name__ == "__main__":
    main()
