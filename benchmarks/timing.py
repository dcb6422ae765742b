"""Timing as ratios within one run, so that the machine's speed cancels out."""

import subprocess
import sys
import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    ours: float
    baseline: float
    target: float

    @property
    def holds(self) -> bool:
        return self.ours / self.baseline <= self.target


def compare(
    work: str, ours: Callable[[], object], baseline: Callable[[], object], target: float, rounds: int = 5
) -> Figure:
    """The best of several rounds each, taken in turns so that both meet the same disturbances."""
    times = [(seconds(ours), seconds(baseline)) for _ in range(rounds)]
    return Figure(work, min(pair[0] for pair in times), min(pair[1] for pair in times), target)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*arguments: object) -> Callable[[], object]:
    command = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def report(figures: list[Figure]) -> None:
    """Prints the figures, and exits with 1 if one misses its target."""
    for f in figures:
        verdict = "" if f.holds else "  MISSED"
        print(
            f"{f.work:<58} {f.ours:9.4g} / {f.baseline:<9.4g} = {f.ours / f.baseline:7.2f}  (at most "
            f"{f.target:g}){verdict}"
        )
    sys.exit(0 if all(figure.holds for figure in figures) else 1)
