"""Runs the release binary and the peers, and times them."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BSEC = ROOT / "target/release/bsec"
SCRATCH = ROOT / "target/bench"
CORPUS = Path(os.environ.get("BSEC_CORPUS", ROOT.parent / "shared/corpus"))
PEERS = ["cpsat", "highs-assignment", "highs-representatives"]
PEER_LIMIT = 10
# For starting Python and building the model, beside the solver's own limit.
PEER_ALLOWANCE = 5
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

    @property
    def cost(self) -> Fraction:
        return Fraction(self.member("cost"))

    @property
    def bound(self) -> Fraction:
        return Fraction(self.member("lower_bound"))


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


def over(cost: Fraction | int, bound: Fraction) -> float:
    return float(cost / bound - 1)


@dataclass
class PeerRun:
    """The cost of a peer's schedule, and its solver's time if it proved that in time."""

    cost: int | None
    proved_in: float | None


def run_peer(peer: str, file: Path, reuse: bool) -> PeerRun:
    saved = SCRATCH / f"{peer}-{file.stem}.json"
    if not (reuse and saved.exists()):
        limits = ["--time-limit", str(PEER_LIMIT), "--threads", str(THREADS)]
        script = Path(__file__).with_name("peers.py")
        command = [sys.executable, str(script), peer, *limits, str(file)]
        try:
            said = subprocess.check_output(command, timeout=PEER_LIMIT + PEER_ALLOWANCE)
        except subprocess.TimeoutExpired:
            said = b'{"status": "killed", "cost": null}'
        saved.write_bytes(said)
    line = json.loads(saved.read_text().splitlines()[-1])
    in_time = line["status"] == "optimal" and line["seconds"] <= PEER_LIMIT
    return PeerRun(line["cost"], line["seconds"] if in_time else None)
