"""Runs the release binary and the peers, and times them."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BSEC = ROOT / "target/release/bsec"
SCRATCH = ROOT / "target/bench"
CORPUS = Path(os.environ.get("BSEC_CORPUS", ROOT.parent / "shared/corpus"))
PEERS_SCRIPT = CORPUS.parent / "peers/peers.py"
PEERS = ["cpsat", "highs-assignment", "highs-representatives"]
PEER_LIMIT = 10
THREADS = 2


@dataclass
class Run:
    """One whole process."""

    seconds: float
    megabytes: float
    code: int
    head: str

    def member(self, name: str) -> str:
        """A figure of the JSON schedule that the process wrote."""
        found = re.search(rf'"{name}": *"?([\w.-]+)', self.head)
        return found[1] if found else ""

    @property
    def proved(self) -> bool:
        return self.member("status") == "optimal"


def bsec(*arguments: object, output: Path | None = None) -> Run:
    """Runs bsec with its standard output in a file. Exit codes 1 and 3 are answers."""
    SCRATCH.mkdir(parents=True, exist_ok=True)
    output = output or SCRATCH / "output"
    command = [str(BSEC), *map(str, arguments)]
    with output.open("w+") as results, tempfile.TemporaryFile("w+") as notes:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=results, stderr=notes)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1, 3):
            notes.seek(0)
            sys.exit(f"{' '.join(command)} failed: {notes.read()}")
        results.seek(0)
        return Run(
            seconds, usage.ru_maxrss / 1024, process.returncode, results.read(1000)
        )


def solve(file: Path, *flags: object, output: Path | None = None) -> Run:
    return bsec("solve", file, "--json", "--threads", THREADS, *flags, output=output)


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def generate(family: str, edges: int, *flags: object) -> Path:
    file = SCRATCH / "instance.csv"
    bsec("generate", family, "--edges", edges, *flags, output=file)
    return file


def peer_seconds(peer: str, file: Path, reuse: bool) -> float | None:
    """The time that a peer takes to prove the optimum, or None at its limit."""
    saved = SCRATCH / f"{peer}-{file.stem}.json"
    if not (reuse and saved.exists()):
        limits = ["--time-limit", str(PEER_LIMIT), "--threads", str(THREADS)]
        command = [sys.executable, str(PEERS_SCRIPT), peer, *limits, str(file)]
        saved.write_bytes(subprocess.check_output(command))
    line = json.loads(saved.read_text().splitlines()[-1])
    in_time = line["status"] == "optimal" and line["seconds"] <= PEER_LIMIT
    return float(line["seconds"]) if in_time else None
