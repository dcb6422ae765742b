"""Rounding to a multiple as spreadsheets do it, on 15 digits.

The engine's own functions divide in binary, so that FLOOR(0.15, 0.05), a bar spacing, would be 0.10.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

from rcxl.functions.cells import as_grid
from rcxl.hosts.calc.engine_values import error, item

_Rounding = Callable[[float], int]


def _multiple(to_whole: _Rounding, number: float, step: float) -> float:
    return step and float(f"{to_whole(float(f'{number / step:.15g}')) * step:.15g}")


def _classic(to_whole: _Rounding, number: float, step: float) -> Any:
    if number > 0 > step:
        return error("Num")
    if to_whole is math.floor and number and not step:
        return error("Div")
    return _multiple(to_whole, number, step)


def _modern(to_whole: _Rounding, number: float, step: float = 1.0, mirrored: float = 0.0) -> float:
    return _multiple(to_whole, number, -abs(step) if mirrored and number < 0 else abs(step))


def _on_cells(function: Callable[..., Any], to_whole: _Rounding, *values: Any) -> Any:
    def once(cells: list[Any]) -> Any:
        if errors := [cell for cell in cells if isinstance(cell, dict)]:
            return errors[0]
        try:
            return function(to_whole, *(float(0 if cell is None else cell) for cell in cells))
        except (ValueError, TypeError, OverflowError):
            return error("Value")

    if not any(isinstance(value, list) for value in values):
        return once(list(values))
    grids = list(map(as_grid, values))
    rows, columns = max(map(len, grids)), max(len(grid[0]) for grid in grids)
    return [[once([item(grid, i, j) for grid in grids]) for j in range(columns)] for i in range(rows)]


ROUNDING = {
    name: functools.partial(_on_cells, function, to_whole)
    for function, to_whole, names in (
        (_classic, math.ceil, "CEILING"),
        (_classic, math.floor, "FLOOR"),
        (_modern, math.ceil, "CEILING.MATH CEILING.PRECISE ISO.CEILING"),
        (_modern, math.floor, "FLOOR.MATH FLOOR.PRECISE INT"),
    )
    for name in names.split()
}
