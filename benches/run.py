"""Measures bsec, and rewrites the tables of docs/benchmarks.md and the README. `make bench` runs this."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path

import ascent
import corpus
import field
import generated
import grid
import jobs
import limits
import readme
from measure import CORPUS, ROOT

import veripb

PAGE = ROOT / "docs/benchmarks.md"


def markdown(table: corpus.Table) -> str:
    lines = []
    for cells in table:
        lines.append("| " + " | ".join(map(str, cells)) + " |")
        if len(lines) == 1:
            lines[0] += "\n" + "|---" * len(cells) + "|"
        print(lines[-1], flush=True)
    return "\n".join(lines)


def rewrite(page: Path, name: str, table: corpus.Table) -> None:
    block = f"<!-- {name} -->\n{markdown(table)}\n<!-- end -->"
    old = re.compile(f"<!-- {name} -->.*?<!-- end -->", re.DOTALL)
    page.write_text(old.sub(block, page.read_text()))


def main() -> None:
    sections: dict[str, tuple[bool, Callable[[], corpus.Table]]] = {
        "optima": (CORPUS.is_dir(), corpus.optima),
        "certificates": (CORPUS.is_dir(), corpus.certificates),
        "veripb": (CORPUS.is_dir(), veripb.proofs),
        "field": (CORPUS.is_dir(), field.corpus_kinds),
        "limited-optima": (CORPUS.is_dir(), limits.optima),
        "limited-gaps": (CORPUS.is_dir(), limits.gaps),
        "conflicts": (
            CORPUS.is_dir(),
            lambda: jobs.conflicts(arguments.conflict_limit),
        ),
        "buffers": (CORPUS.is_dir(), jobs.buffers),
        "intervals": (True, jobs.intervals),
        "longer": (CORPUS.is_dir(), field.longer),
        "compare": (CORPUS.is_dir(), field.comparisons),
        "field-peers": (CORPUS.is_dir(), lambda: field.peers(arguments.reuse_peers)),
        "workloads": (True, field.generated_kinds),
        "grid": (grid.GENERATOR.exists(), grid.table),
        "ascent": (True, ascent.table),
        "scale": (True, generated.scale),
        "paper": (True, generated.paper),
        "frontier": (True, generated.frontier),
        "peers": (CORPUS.is_dir(), lambda: corpus.peers(arguments.reuse_peers)),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=sections, default=list(sections))
    parser.add_argument(
        "--reuse-peers", action="store_true", help="keep the peers' last times"
    )
    parser.add_argument("--conflict-limit", type=float, default=5, metavar="SECONDS")
    arguments = parser.parse_args()
    for name in arguments.only:
        is_present, measure = sections[name]
        if not is_present:
            print(f"Skipping {name}: there is no corpus at {CORPUS}")
            continue
        rewrite(PAGE, name, measure())
    rewrite(ROOT / "README.md", "headline", readme.table(PAGE.read_text()))


if __name__ == "__main__":
    main()
