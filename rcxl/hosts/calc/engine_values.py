"""Errors and arrays in the form in which the engine exchanges them with Python."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

from rcxl.functions.cells import as_grid


def error(kind: str) -> dict[str, str]:
    return {"type": "Error", "kind": kind}


def first_error(values: Sequence[Any]) -> Any:
    return next((value for value in values if isinstance(value, dict)), None)


def item(grid: Sequence[Sequence[Any]], i: int, j: int) -> Any:
    """As an array formula sees it: a single row or column repeats, and beyond is #N/A."""
    height, width = len(grid), len(grid[0])
    i, j = i * (height > 1), j * (width > 1)
    return grid[i][j] if i < height and j < width else error("Na")


def paired(values: Sequence[Any]) -> list[list[list[Any]]]:
    """For each cell of the result, the items of the arrays that meet in it."""
    grids = list(map(as_grid, values))
    rows, columns = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    return [[[item(grid, i, j) for grid in grids] for j in range(columns)] for i in range(rows)]


def cell_by_cell(function: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(function)
    def on_arrays(*values: Any) -> Any:
        for value in values:
            if type(value) is list:
                return [[function(*items) for items in row] for row in paired(values)]
        return function(*values)

    return on_arrays
