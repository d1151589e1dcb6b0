"""Problems solved against time, as SVG: a panel for each way of measuring."""

import math
from dataclasses import dataclass
from typing import Iterator

from measure import INSIDE, PROCESS, Problem

COLOURS = {"polya": "#0072b2", "z3": "#d55e00", "cvc5": "#009e73"}
WIDTH, HEIGHT, LEFT, TOP, BOTTOM, GAP = 360, 260, 56, 56, 48, 32
SHORTEST = 1e-5


@dataclass(frozen=True)
class Panel:
    left: float
    limit: float
    count: int

    def x(self, seconds: float) -> float:
        clamped = min(max(seconds, SHORTEST), self.limit)
        return self.left + WIDTH * math.log(clamped / SHORTEST) / math.log(self.limit / SHORTEST)

    def y(self, solved: int) -> float:
        return TOP + HEIGHT * (1 - solved / self.count)


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def grid(panel: Panel) -> Iterator[str]:
    for power in range(round(math.log10(SHORTEST)), math.floor(math.log10(panel.limit)) + 1):
        x = panel.x(10.0 ** power)
        unit, scale = ("s", 0) if power >= 0 else ("ms", 3) if power >= -3 else ("µs", 6)
        yield f'<path d="M{x:.1f} {TOP}v{HEIGHT}" stroke="#ddd"/>'
        yield label(x, TOP + HEIGHT + 16, f"{10 ** (power + scale)} {unit}")
    step = next(first * 10 ** power for power in range(9) for first in (1, 2, 5)
                if 8 * first * 10 ** power >= panel.count)
    for solved in range(0, panel.count + 1, step):
        yield f'<path d="M{panel.left} {panel.y(solved):.1f}h{WIDTH}" stroke="#ddd"/>'
        yield label(panel.left - 6, panel.y(solved) + 4, str(solved), "end")
    yield (f'<rect x="{panel.left}" y="{TOP}" width="{WIDTH}" height="{HEIGHT}" fill="none" '
           'stroke="#888"/>')
    yield label(panel.left + WIDTH / 2, TOP + HEIGHT + 36, "time for each problem")


def curve(panel: Panel, seconds: list[float], colour: str) -> str:
    steps = "".join(f"H{panel.x(time):.1f}V{panel.y(solved):.1f}"
                    for solved, time in enumerate(sorted(seconds), 1))
    return (f'<path d="M{panel.left} {panel.y(0)}{steps}H{panel.left + WIDTH}" fill="none" '
            f'stroke="{colour}" stroke-width="2"/>')


def plot(problems: list[Problem], solvers: list[str], limit: float) -> Iterator[str]:
    width, height = 2 * (LEFT + WIDTH) + GAP, TOP + HEIGHT + BOTTOM
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
           f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">')
    yield f'<rect width="{width}" height="{height}" fill="white"/>'
    for column, way in enumerate((PROCESS, INSIDE)):
        panel = Panel(LEFT + column * (LEFT + WIDTH), limit, len(problems))
        yield label(panel.left + WIDTH / 2, 20, f"Problems solved, of {len(problems)}: {way}")
        yield from grid(panel)
        for place, solver in enumerate(solvers):
            results = [problem.results[way, solver] for problem in problems]
            seconds = [result.seconds for result in results if result.is_decided]
            yield curve(panel, seconds, COLOURS[solver])
            yield label(panel.left + WIDTH * (place + 0.5) / len(solvers), TOP - 12,
                        f"━ {solver}: {len(seconds)}", colour=COLOURS[solver])
    yield "</svg>"
