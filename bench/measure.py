"""Runs each solver on one problem, as a whole process and inside one."""

import re
import shutil
import signal
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from restate import Restated, restate

PROCESS, INSIDE = "whole process", "inside one process"
FLOORS = ("word_static", "word_dynamic")

# Tangent planes for products, and instances by enumeration when matching finds none.
CVC5_SWITCHES = ("nl-ext-tplanes", "enum-inst")


@dataclass(frozen=True)
class Result:
    answer: str  # unsat, sat, unknown, timeout or error
    seconds: float
    kilobytes: int = 0

    @property
    def is_decided(self) -> bool:
        return self.answer in ("unsat", "sat")


@dataclass
class Problem:
    path: Path
    status: str
    results: dict[tuple[str, str], Result] = field(default_factory=dict)  # by way and solver


def better(one: Result, other: Result) -> Result:
    return min(one, other, key=lambda result: (not result.is_decided, result.seconds))


def for_original(result: Result, restated: Restated) -> Result:
    if result.answer == "sat" and not restated.is_exact:
        return Result("unknown", result.seconds, result.kilobytes)
    return result


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    limit: float
    peers: list[str]

    def process(self, *command: str | Path) -> Result:
        run = subprocess.run([self.build / "bench/stopwatch", str(self.limit), *command],
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
                             check=True)
        answer, seconds, kilobytes = run.stdout.split()
        return Result(answer, float(seconds), int(kilobytes))

    def inside(self, solver: str, path: Path, setting: str, limit: float) -> Result:
        run = subprocess.run([self.build / f"bench/inside_{solver}", str(limit), path, setting],
                             stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if run.returncode != 0:
            return Result("timeout" if run.returncode == -signal.SIGALRM else "error", limit)
        answer, seconds = run.stdout.split()[-2:]
        return Result(answer, float(seconds))

    def both_ways(self, solver: str, command: list[str], path: Path,
                  setting: str) -> tuple[Result, Result]:
        process = self.process(*command, path)
        if process.answer == "timeout":
            return process, Result("timeout", self.limit)
        return process, self.inside(solver, path, setting, self.limit)

    def peer(self, name: str, text: str) -> tuple[Result, Result]:
        restated = restate(text, name)
        path = self.scratch / f"{name}.smt2"
        path.write_text(restated.script)
        program = shutil.which(name) or name
        if name == "cvc5":
            command = [program, *(f"--{switch}" for switch in CVC5_SWITCHES)]
            process, inside = self.both_ways(name, command, path, " ".join(CVC5_SWITCHES))
        else:
            process, inside = self.both_ways(name, [program], path, restated.logic)
            if inside.is_decided:
                limit = min(self.limit, 2 * inside.seconds + 0.005)
                inside = better(inside, self.inside(name, path, "simple", limit))
        return for_original(process, restated), for_original(inside, restated)

    def measure(self, path: Path) -> Problem:
        """Raises ValueError if the file is no problem with one answer."""
        text = path.read_text()
        status = re.search(r":status\s+(\w+)", text)
        problem = Problem(path, status[1] if status else "unknown")
        results = problem.results
        for name in self.peers:
            results[PROCESS, name], results[INSIDE, name] = self.peer(name, text)
        command = [str(self.build / "polya"), "--timeout", str(self.limit)]
        results[PROCESS, "polya"], results[INSIDE, "polya"] = self.both_ways(
            "polya", command, path, str(self.limit))
        for floor in FLOORS:
            results[PROCESS, floor] = self.process(self.build / "bench" / floor)
        return problem
