"""The README's table, from the tables of docs/benchmarks.md."""

import re

from corpus import Table

PROVED = "{Proved} proved, in at most {Slowest proof}"
OPEN = "{Proved} proved in 10 s; within {Widest gap}"
GRID = "Median gap {Median gap} in {Limit}; **at worst {Widest gap}**"
# A workload, the section and the first cell of its row, the result, and first fit's column.
ROWS = [
    (
        "MapReduce shuffles from Facebook's trace",
        "field",
        "coflows/coflow",
        PROVED,
        "First fit",
    ),
    ("Halo exchanges", "field", "field/halo", PROVED, "First fit"),
    (
        "Block-cyclic redistributions",
        "field",
        "field/redistribute",
        PROVED,
        "First fit",
    ),
    ("Gravity traffic, 64 ports", "workloads", "gravity 64", OPEN, "First fit"),
    (
        "Sums of permutations, 10,240 ports",
        "workloads",
        "permutations 10240",
        OPEN,
        "First fit",
    ),
    (
        "The same at a million edges",
        "workloads",
        "permutations 62500",
        OPEN,
        "First fit",
    ),
    ("54 kinds of graph, 10,000 edges", "grid", "10,000", GRID, "First fit's widest"),
    ("The same at 100,000 edges", "grid", "100,000", GRID, "First fit's widest"),
    (
        "Gates on IBM Sherbrooke, at distance 2",
        "limited-optima",
        "qubits-sherbrooke",
        "Certified in {Certified in}",
        "First fit",
    ),
    (
        "Shuffles with a limit on a batch's size",
        "limited-gaps",
        "field/shuffle",
        "{Size: proved} proved in 10 s; within {Widest gap}",
        "First fit",
    ),
    (
        "Published edge-colouring instances",
        "optima",
        "published",
        "{Proved} proved, in {Total} together",
        None,
    ),
    (
        "Published conflict graphs",
        "conflicts",
        "All",
        "{And certified} of {Proved in the literature} known optima certified in 5 s; **at worst {Most above it}** over the best known cost",
        None,
    ),
]


def row(page: str, section: str, key: str) -> dict[str, str]:
    """Of two columns with one heading, it takes the later."""
    block = page.split(f"<!-- {section} -->\n")[1].split("<!-- end -->")[0]
    headings, *rows = (
        re.findall(r"\| (.*?) (?=\|)", line) for line in block.splitlines()
    )
    cells = next(cells for cells in rows if cells[:1] == [key])
    return dict(zip(headings, cells, strict=True))


def table(page: str) -> Table:
    yield ["Workload", "bsec", "First fit's excess"]
    for workload, section, key, result, first_fit in ROWS:
        cells = row(page, section, key)
        for heading, cell in cells.items():
            result = result.replace(f"{{{heading}}}", cell)
        yield [workload, result, cells[first_fit] if first_fit else ""]
