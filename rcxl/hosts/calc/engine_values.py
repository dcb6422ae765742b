"""Errors and arrays in the form in which the engine exchanges them with Python."""

from collections.abc import Sequence
from typing import Any


def error(kind: str) -> dict[str, str]:
    return {"type": "Error", "kind": kind}


def item(grid: Sequence[Sequence[Any]], i: int, j: int) -> Any:
    """As an array formula sees it: a single row or column repeats, a blank is 0, and beyond is #N/A."""
    height, width = len(grid), len(grid[0])
    i, j = i * (height > 1), j * (width > 1)
    found = grid[i][j] if i < height and j < width else error("Na")
    return 0.0 if found is None else found
