"""Turn a matrix of halo sizes into rounds of (source, destination) pairs.

In a round each rank sends at most once and receives at most once, so a round is one
`jax.lax.ppermute(x, axis_name, perm=pairs)`, or one `MPI_Sendrecv` on each rank. It
takes as long as its largest message, and this makes the time of all rounds least.

It does not make the padded bytes least. If each message is padded to its round's largest,
those depend on how many messages share a round, which is another objective.
"""

import bs_ec
import numpy as np

# sizes[i, j] is how many cells rank i sends to rank j.
sizes = np.array(
    [
        [0, 90, 0, 40, 12, 0],
        [85, 0, 60, 10, 55, 8],
        [0, 64, 0, 0, 14, 95],
        [42, 9, 0, 0, 70, 0],
        [11, 50, 16, 75, 0, 30],
        [0, 7, 88, 0, 33, 0],
    ]
)

# With counted work in place of the clock, every rank that runs this gets the same rounds.
solution = bs_ec.solve(sizes, work_limit=10, time_limit=None)

for batch in solution.batches:
    print(f"lasts {batch.weight}: {batch.pairs}")
print(
    f"the time of {solution.cost} cells in {len(solution.batches)} rounds, {solution.status}"
)

# For MPI, a rank needs only its two partners in each round. None is MPI.PROC_NULL.
rank = 2
for partners in solution.partners():
    destination, source = partners[rank]
    print(f"rank {rank}: Sendrecv(dest={destination}, source={source})")
