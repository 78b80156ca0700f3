"""Schedule a NetworkX graph through the `bsec` command, which must be on the PATH."""

from __future__ import annotations

import json
import subprocess
from decimal import Decimal

import networkx as nx


def schedule(graph: nx.Graph[str]) -> tuple[Decimal, list[list[tuple[str, str]]]]:
    """Return the least cost and its batches, each a list of the graph's edges."""
    done = subprocess.run(
        ["bsec", "solve", "-", "--json", "--require-optimal"],
        input=json.dumps(nx.node_link_data(graph)),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    )
    result = json.loads(done.stdout, parse_float=Decimal)  # floats would round
    edges = list(graph.edges())  # in the order of the ids
    batches = [[edges[e["id"]] for e in batch["edges"]] for batch in result["batches"]]
    return Decimal(result["cost"]), batches


if __name__ == "__main__":
    ring: nx.Graph[str] = nx.Graph()
    for source, target, weight in zip("abcd", "bcda", [5, 2.5, 4, 1], strict=True):
        ring.add_edge(source, target, weight=weight)
    print(*schedule(ring))
