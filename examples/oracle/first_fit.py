"""Put each edge, heaviest first, in the first batch that is free at both its ends."""

import csv
import sys
from collections import defaultdict
from decimal import Decimal
from itertools import count

with open(sys.argv[1], newline="", encoding="utf-8") as file:
    edges = list(csv.DictReader(file))

weights = [Decimal(edge["weight"]) for edge in edges]
busy: defaultdict[str, set[int]] = defaultdict(set)
batches = [0] * len(edges)
for i in sorted(range(len(edges)), key=weights.__getitem__, reverse=True):
    source, target = busy[edges[i]["source"]], busy[edges[i]["target"]]
    batches[i] = next(b for b in count() if b not in source and b not in target)
    source.add(batches[i])
    target.add(batches[i])

print(*batches, sep="\n")
