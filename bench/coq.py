"""Measures how many proofs Coq accepts, and how long it takes.

Usage: bench/coq.py [--polya PROGRAM] [--timeout SECONDS] [--jobs N] FOLDER...

Each problem gets a file and a run of coqc to itself, so times include loading the libraries.
"""
import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

COQ_SECONDS = 300


@dataclass
class Outcome:
    problem: Path
    kind: str  # not proved, refused, rejected, too slow or accepted
    reason: str = ""
    seconds: float = 0.0


def compile_export(problem: Path, export: Path) -> Outcome:
    start = time.perf_counter()
    try:
        coq = subprocess.run(["coqc", export.name], cwd=export.parent, capture_output=True,
                             text=True, timeout=COQ_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return Outcome(problem, "too slow")
    if coq.returncode != 0:
        return Outcome(problem, "rejected", " ".join(coq.stderr.split())[-200:])
    return Outcome(problem, "accepted", seconds=time.perf_counter() - start)


def measure(polya: str, timeout: str, problem: Path) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder) / "Export.v"
        run = subprocess.run([polya, "--timeout", timeout, "--coq", str(export), str(problem)],
                             capture_output=True, text=True, check=False)
        if export.exists():
            return compile_export(problem, export)
        if "unsat" not in run.stdout.split():
            return Outcome(problem, "not proved")
        return Outcome(problem, "refused", run.stderr.split("for Coq: ")[-1].strip())


def report(name: str, outcomes: list[Outcome]) -> None:
    proved = [outcome for outcome in outcomes if outcome.kind != "not proved"]
    times = [outcome.seconds for outcome in proved if outcome.kind == "accepted"]
    print(f"{name}: Coq accepts {len(times)} of {len(proved)} proved", end="")
    print(f"; median {statistics.median(times):.1f} s, longest {max(times):.1f} s" if times else "")
    refusals = Counter(outcome.reason for outcome in proved if outcome.kind == "refused")
    for reason, count in refusals.most_common():
        print(f"  {count} refused: {reason}")
    for outcome in proved:
        if outcome.kind in ("rejected", "too slow"):
            print(f"  {outcome.kind}: {outcome.problem} {outcome.reason}")
    sys.stdout.flush()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--polya", default="build/polya")
    parser.add_argument("--timeout", default="3", help="polya's, for each problem")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("folders", nargs="+", type=Path)
    options = parser.parse_args()
    status = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for folder in options.folders:
            outcomes = list(pool.map(lambda path: measure(options.polya, options.timeout, path),
                                     sorted(folder.glob("*.smt2"))))
            report(folder.name, outcomes)
            status |= any(outcome.kind == "rejected" for outcome in outcomes)
    return status


if __name__ == "__main__":
    sys.exit(main())
