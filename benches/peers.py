"""What a user would run instead: general solvers on the usual models of the problem.

    python benches/peers.py PEER [--time-limit S] [--threads N] FILE.csv ...

Each FILE has the header source,target,weight and integer weights. One JSON line is printed per
file. `seconds` is the solver's own time: Python's start-up and model building are left out.

cpsat, highs-assignment   x[e,k] puts edge e in batch k; ordered batch lengths z[k] cover each port
highs-representatives     each batch is named by its heaviest edge (the stable-set view of Cornaz,
                          Furini and Malaguti, with one clique row per representative and vertex)
"""

import argparse
import csv
import json
import math
import time
from collections import defaultdict
from pathlib import Path

Edge = tuple[str, str, int]
Row = tuple[float, float, list[tuple[int, int]]]
Outcome = tuple[bool, int | None, int, float]  # proved, cost, bound, seconds


def load(path: Path) -> list[Edge]:
    with path.open(newline="") as file:
        rows = [
            (r["source"], r["target"], int(r["weight"])) for r in csv.DictReader(file)
        ]
    return sorted(rows, key=lambda edge: -edge[2])


def incidence(edges: list[Edge]) -> dict[str, list[int]]:
    at: dict[str, list[int]] = defaultdict(list)
    for e, (u, v, _) in enumerate(edges):
        at[u].append(e)
        at[v].append(e)
    return at


def reach(edges: list[Edge], at: dict[str, list[int]]) -> list[int]:
    """How many of the heaviest batches each edge may need to choose from."""
    return [len(at[u]) + len(at[v]) - 1 for u, v, _ in edges]


def cpsat(edges: list[Edge], limit: float, threads: int) -> Outcome:
    from ortools.sat.python import cp_model

    at = incidence(edges)
    choices = reach(edges, at)
    model = cp_model.CpModel()
    x = [[model.new_bool_var("") for _ in range(n)] for n in choices]
    lengths = cp_model.Domain.from_values(sorted({0} | {w for _, _, w in edges}))
    z = [model.new_int_var_from_domain(lengths, "") for _ in range(max(choices))]
    for row in x:
        model.add_exactly_one(row)
    for k, length in enumerate(z):
        if k:
            model.add(length <= z[k - 1])
        for around in at.values():
            here = [e for e in around if k < choices[e]]
            model.add_at_most_one(x[e][k] for e in here)
            model.add(length >= sum(edges[e][2] * x[e][k] for e in here))
    model.minimize(sum(z))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    cost = round(solver.objective_value) if found else None
    return (
        status == cp_model.OPTIMAL,
        cost,
        round(solver.best_objective_bound),
        solver.wall_time,
    )


def run_highs(
    costs: list[int], binaries: int, rows: list[Row], limit: float, threads: int
) -> Outcome:
    """Minimise over columns of which the first `binaries` are 0/1 and the rest non-negative."""
    import highspy
    import numpy as np

    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("time_limit", limit)
    highs.setOptionValue("threads", threads)
    n = len(costs)
    columns = np.arange(n, dtype=np.int32)
    highs.addVars(n, np.zeros(n), np.where(columns < binaries, 1.0, math.inf))
    highs.changeColsCost(n, columns, np.array(costs, float))
    highs.changeColsIntegrality(
        binaries, columns[:binaries], np.ones(binaries, np.uint8)
    )
    for low, high, terms in rows:
        index = np.array([column for column, _ in terms], np.int32)
        highs.addRow(
            low, high, len(terms), index, np.array([c for _, c in terms], float)
        )
    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start
    info = highs.getInfo()
    value, bound = info.objective_function_value, info.mip_dual_bound
    return (
        highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
        round(value) if math.isfinite(value) else None,
        math.ceil(bound - 1e-6) if math.isfinite(bound) else 0,
        seconds,
    )


def highs_assignment(edges: list[Edge], limit: float, threads: int) -> Outcome:
    at = incidence(edges)
    choices = reach(edges, at)
    pairs = [(e, k) for e, n in enumerate(choices) for k in range(n)]
    x = {pair: column for column, pair in enumerate(pairs)}
    rows: list[Row] = [
        (1, 1, [(x[e, k], 1) for k in range(n)]) for e, n in enumerate(choices)
    ]
    for k in range(max(choices)):
        z = len(x) + k
        if k:
            rows.append((-math.inf, 0, [(z, 1), (z - 1, -1)]))
        for around in at.values():
            here = [e for e in around if (e, k) in x]
            if here:
                rows.append((-math.inf, 1, [(x[e, k], 1) for e in here]))
                rows.append(
                    (-math.inf, 0, [(x[e, k], edges[e][2]) for e in here] + [(z, -1)])
                )
    return run_highs([0] * len(x) + [1] * max(choices), len(x), rows, limit, threads)


def highs_representatives(edges: list[Edge], limit: float, threads: int) -> Outcome:
    m = len(edges)
    costs = [w for _, _, w in edges]  # column r: edge r is the heaviest of its batch
    cover = [[(e, 1)] for e in range(m)]
    rows: list[Row] = []
    for r in range(m):
        members: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for e in range(r + 1, m):
            if not set(edges[e][:2]) & set(edges[r][:2]):
                cover[e].append((len(costs), 1))
                for vertex in edges[e][:2]:
                    members[vertex].append((len(costs), 1))
                costs.append(0)
        rows += [(-math.inf, 0, terms + [(r, -1)]) for terms in members.values()]
    rows += [(1, 1, terms) for terms in cover]
    return run_highs(costs, len(costs), rows, limit, threads)


PEERS = {
    "cpsat": cpsat,
    "highs-assignment": highs_assignment,
    "highs-representatives": highs_representatives,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10.0)
    parser.add_argument("--threads", type=int, default=2)
    args = parser.parse_intermixed_args()
    for path in args.files:
        proved, cost, bound, seconds = PEERS[args.peer](
            load(path), args.time_limit, args.threads
        )
        line = {
            "peer": args.peer,
            "instance": path.stem,
            "status": "optimal" if proved else "stopped",
            "cost": cost,
            "lower_bound": bound,
            "seconds": round(seconds, 3),
        }
        print(json.dumps(line), flush=True)
