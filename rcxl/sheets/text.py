"""Text with subscripts and German glosses, and the room that it takes in the house face."""

import math
from collections.abc import Sequence
from typing import NamedTuple

# Widths of Times in em, by kinds of letter. Figures and most small letters take half an em.
_WIDTHS = {
    letter: width
    for letters, width in {
        " \u00a0.,|′": 0.25,
        "ijlt/:;": 0.28,
        "fr()-·²³⁴I": 0.33,
        "sJ": 0.39,
        "acez": 0.44,
        "+−=<>√≤≥FPSσμ": 0.56,
        "ABCDEGHKLNOQRTUVXYZØΔw": 0.7,
        "mMW%…": 0.85,
    }.items()
    for letter in letters
}
_SUBSCRIPT = 0.75
_RAGGED = 0.92  # of a line that words fill before it wraps


class Run(NamedTuple):
    text: str
    subscript: bool = False
    foreign: bool = False


Text = str | Sequence[Run]


def text_width(text: Text, size: float) -> float:
    runs = [Run(text)] if isinstance(text, str) else text
    return size * sum(
        _WIDTHS.get(letter, 0.5) * (_SUBSCRIPT if run.subscript else 1) for run in runs for letter in run.text
    )


def line_count(text: Text, size: float, room: float) -> int:
    """In a cell `room` points wide, with a margin for programs that set type a little wider."""
    share = 1.02 * text_width(text, size) / (room - 3)
    return 1 if share <= 1 else math.ceil(share / _RAGGED)


def text_height(text: Text, size: float, room: float) -> float:
    return 1.2 * size * line_count(text, size, room) + 2.5


def symbol_runs(symbol: str) -> list[Run]:
    letter, _, subscript = symbol.partition("_")
    return [Run(letter), Run(subscript, subscript=True)]


def bilingual(first: str, second: str) -> list[Run]:
    return [Run(first), Run(second and f" / {second}", foreign=True)]
