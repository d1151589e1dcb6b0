"""The benchmark's tables, in Markdown."""

from statistics import geometric_mean, median
from typing import Iterator

from measure import FLOORS, INSIDE, PROCESS, Problem

ANSWERS = ("unsat", "sat", "unknown", "timeout", "error")
SLOWEST = 5


def duration(seconds: float) -> str:
    return f"{seconds * 1e3:.3f} ms" if seconds < 0.01 else f"{seconds * 1e3:.1f} ms"


def table(head: list[str], rows: list[list[str]]) -> Iterator[str]:
    widths = [max(len(cell) for cell in column) for column in zip(head, *rows)]
    for row in (head, ["-" * width for width in widths], *rows):
        yield "| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |"
    yield ""


def proved(problems: list[Problem], way: str, *solvers: str) -> list[Problem]:
    return [problem for problem in problems
            if all(problem.results[way, solver].answer == "unsat" for solver in solvers)]


def times(problems: list[Problem], way: str, solver: str) -> list[float]:
    return [problem.results[way, solver].seconds for problem in problems]


def count_row(problems: list[Problem], way: str, solver: str) -> list[str]:
    results = [problem.results[way, solver] for problem in problems]
    proofs = times(proved(problems, way, solver), way, solver)
    memory = [result.kilobytes / 1024 for result in results]
    return [way, solver,
            *(str(sum(result.answer == answer for result in results)) for answer in ANSWERS),
            duration(median(proofs)) if proofs else "",
            f"{median(memory):.1f} MB, {max(memory):.1f} MB" if way == PROCESS else ""]


def ratio_row(problems: list[Problem], way: str, slow: str, quick: str) -> list[str]:
    both = proved(problems, way, slow, quick)
    if not both:
        return [way, f"{slow} / {quick}", "0", "", ""]
    slow_times, quick_times = times(both, way, slow), times(both, way, quick)
    return [way, f"{slow} / {quick}", str(len(both)),
            f"{geometric_mean(slow_times) / geometric_mean(quick_times):.2f}",
            f"{median(slow_times) / median(quick_times):.2f}"]


def slowest_rows(problems: list[Problem], solvers: list[str]) -> Iterator[list[str]]:
    decided = [problem for problem in problems if problem.results[INSIDE, "polya"].is_decided]
    decided.sort(key=lambda problem: -problem.results[INSIDE, "polya"].seconds)
    for problem in decided[:SLOWEST]:
        results = [problem.results[INSIDE, solver] for solver in solvers]
        yield [problem.path.stem, *(duration(result.seconds) if result.is_decided else result.answer
                                    for result in results)]


def section(name: str, problems: list[Problem], peers: list[str]) -> Iterator[str]:
    solvers = ["polya", *peers]
    ways = (PROCESS, INSIDE)
    yield f"## {name}: {len(problems)} problems\n"
    yield from table(["measure", "solver", *ANSWERS, "median proof", "memory: median, peak"],
                     [count_row(problems, way, solver) for way in ways for solver in solvers])
    ratios = [ratio_row(problems, way, peer, "polya") for way in ways for peer in peers]
    ratios += [ratio_row(problems, PROCESS, solver, floor)
               for floor in FLOORS for solver in solvers]
    yield from table(["measure", "times", "both prove", "geometric mean", "ratio of medians"],
                     ratios)
    yield from table(["polya's slowest answers, inside", *solvers],
                     list(slowest_rows(problems, solvers)))


def disagreement(problem: Problem) -> str | None:
    answers = {f"{solver} says {result.answer}" for (_, solver), result in problem.results.items()
               if result.is_decided and solver not in FLOORS}
    if {"sat", "unsat"} <= {problem.status, *(answer.split()[-1] for answer in answers)}:
        return f"{problem.path}: its status is {problem.status}; {', '.join(sorted(answers))}"
    return None
