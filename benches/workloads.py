"""Seeded workloads of the kinds that applications make.

`python benches/workloads.py gravity 64 1` prints one as an edge list.
"""

import argparse
import math
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import combinations, product
from random import Random

Edges = dict[tuple[str, str], int]


def transfers(sizes: Iterable[tuple[int, int, float]]) -> Edges:
    """Adds up what each port sends to each other port."""
    totals: Counter[tuple[str, str]] = Counter()
    for sender, receiver, size in sizes:
        if sender != receiver:
            totals[f"s{sender}", f"r{receiver}"] += round(size)
    return dict(+totals)


def shuffle(racks: int, draw: Random) -> Edges:
    """Each mapper sends a reducer the same amount: about a multiple of one block."""
    mappers = draw.sample(range(racks), round(2 * (racks / 5) ** draw.random()))
    reducers = draw.sample(range(racks), draw.randint(racks // 3, 9 * racks // 10))
    block = draw.randint(1, 30)
    loads = {
        reducer: 1000 * int((block + draw.random()) * math.ceil(draw.expovariate(0.6)))
        for reducer in reducers
    }
    return transfers((m, r, loads[r]) for m, r in product(mappers, reducers))


def shuffles(racks: int, draw: Random) -> Edges:
    """Four shuffles at once."""
    totals: Counter[tuple[str, str]] = Counter()
    for _ in range(4):
        totals.update(shuffle(racks, draw))
    return dict(totals)


def gravity(ports: int, draw: Random) -> Edges:
    """A transfer is the product of its two ports' masses."""
    out, into = ([draw.expovariate(1) for _ in range(ports)] for _ in range(2))
    pairs = product(range(ports), repeat=2)
    return transfers((u, v, 1000 * out[u] * into[v]) for u, v in pairs)


def permutations(ports: int, draw: Random) -> Edges:
    """Four heavy permutations and twelve light ones, with noise."""
    return transfers(
        (sender, receiver, draw.gauss(size, 30))
        for size in 4 * [1750] + 12 * [250]
        for sender, receiver in enumerate(draw.sample(range(ports), ports))
    )


def experts(ranks: int, draw: Random) -> Edges:
    """Each rank routes 8,192 tokens to experts of Zipf popularity."""
    popularity = [rank**-0.5 for rank in range(1, ranks + 1)]
    return transfers(
        (sender, expert, tokens)
        for sender in range(ranks)
        for expert, tokens in Counter(
            draw.choices(range(ranks), popularity, k=8192)
        ).items()
    )


def torus(side: int, draw: Random) -> Edges:
    """The links of a 3-D torus, with log-normal loads."""
    edges = {}
    for point, axis in product(product(range(side), repeat=3), range(3)):
        neighbour = tuple((x + (at == axis)) % side for at, x in enumerate(point))
        source, target = ("v" + "_".join(map(str, end)) for end in (point, neighbour))
        edges[source, target] = round(draw.lognormvariate(6, 0.5))
    return edges


def links(points: int, draw: Random, longest: float, scale: float) -> Edges:
    places = [(draw.random(), draw.random()) for _ in range(points)]
    return {
        (f"v{u}", f"v{v}"): math.ceil(scale * length)
        for u, v in combinations(range(points), 2)
        if (length := math.dist(places[u], places[v])) <= longest
    }


def distances(points: int, draw: Random) -> Edges:
    """A complete graph on points in a square."""
    return links(points, draw, math.inf, 1000)


def radio(stations: int, draw: Random) -> Edges:
    """Each station is linked to the ten or so within its range."""
    longest = math.sqrt(10 / (math.pi * stations))
    return links(stations, draw, longest, 100 / longest)


KINDS: dict[str, Callable[[int, Random], Edges]] = {
    kind.__name__: kind
    for kind in (
        shuffle,
        shuffles,
        gravity,
        permutations,
        experts,
        torus,
        distances,
        radio,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("size", type=int)
    parser.add_argument("seed", type=int)
    arguments = parser.parse_args()
    edges = KINDS[arguments.kind](arguments.size, Random(arguments.seed))
    print("source,target,weight")
    for (source, target), weight in edges.items():
        print(source, target, weight, sep=",")


if __name__ == "__main__":
    main()
