"""Runs polya beside z3 and cvc5 on folders of SMT-LIB problems (docs/performance.md)."""

import argparse
import csv
import sys
import tempfile
from pathlib import Path

from measure import Bench, Problem
from plot import plot
from report import disagreement, section

PEERS = ("z3", "cvc5")


def read_arguments() -> argparse.Namespace:
    here = Path(__file__).resolve().parent
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[here / "problems"])
    parser.add_argument("--limit", type=float, default=0.5, help="seconds for each problem")
    parser.add_argument("--peers", default=",".join(PEERS), help="a list, which may be empty")
    parser.add_argument("--build", type=Path, default=here.parent / "build-bench",
                        help="the folder with the programs, which also gets the results")
    arguments = parser.parse_args()
    arguments.peers = arguments.peers.replace(",", " ").split()
    if not set(arguments.peers) <= set(PEERS):
        parser.error(f"the peers are {' and '.join(PEERS)}")
    if not 0.001 <= arguments.limit <= 3600:
        parser.error("the limit is from 0.001 to 3600 seconds")
    for folder in arguments.folders:
        if not any(folder.rglob("*.smt2")):
            parser.error(f"{folder} is no folder with .smt2 files")
    return arguments


def measure_folder(bench: Bench, folder: Path) -> list[Problem]:
    problems = []
    paths = sorted(folder.rglob("*.smt2"))
    for number, path in enumerate(paths, 1):
        if sys.stderr.isatty():
            print(f"{folder.name}: {number} of {len(paths)}", end="\r", file=sys.stderr)
        try:
            problems.append(bench.measure(path))
        except (ValueError, IndexError, RecursionError) as error:
            print(f"{path} is left out: {error}", file=sys.stderr)
    if sys.stderr.isatty():
        print("\033[K", end="", file=sys.stderr, flush=True)
    return problems


def write_times(path: Path, problems: list[Problem]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["problem", "measure", "solver", "answer", "seconds", "kilobytes"])
        for problem in problems:
            for (way, solver), result in problem.results.items():
                writer.writerow([problem.path, way, solver, result.answer, result.seconds,
                                 result.kilobytes or ""])


def main() -> int:
    arguments = read_arguments()
    build: Path = arguments.build.resolve()
    everything: list[Problem] = []
    sections = []
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(build, Path(scratch), arguments.limit, arguments.peers)
        for folder in arguments.folders:
            if problems := measure_folder(bench, folder):
                sections.append("\n".join(section(folder.resolve().name, problems, bench.peers)))
                print(sections[-1], flush=True)
                everything += problems
    if not everything:
        return 1
    (build / "report.md").write_text("\n".join(sections))
    write_times(build / "times.csv", everything)
    picture = "\n".join(plot(everything, ["polya", *bench.peers], bench.limit))
    (build / "solved.svg").write_text(picture + "\n", encoding="utf-8")
    print(f"report.md, times.csv and solved.svg are in {build}")
    faults = [fault for problem in everything if (fault := disagreement(problem))]
    for fault in faults:
        print(f"Answers disagree on {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.setrecursionlimit(20000)
    sys.exit(main())
