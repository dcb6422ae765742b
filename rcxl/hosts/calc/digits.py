"""Spreadsheets compare, write and round to a multiple on 15 digits, where the engine uses all 17.

Left to itself it finds 1.1*3 > 3.3, and makes FLOOR(0.15, 0.05), a bar spacing, 0.10.
"""

import functools
import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from rcxl.hosts.calc.engine_values import cell_by_cell, error, first_error

_Rounding = Callable[[float], int]
_LONGEST_NUMBER = 20  # characters; Excel turns to an exponent beyond them


def _on_15_digits(value: Any) -> Any:
    return float(f"{value:.15g}") if type(value) is float else value


def _as_text(value: Any) -> Any:
    if type(value) is not float:
        return value
    digits = Decimal(f"{abs(value):.15g}")
    text = f"{digits:f}"
    if len(text) > _LONGEST_NUMBER:
        mantissa, exponent = f"{digits.normalize():E}".split("E")
        text = f"{mantissa}E{int(exponent):+03d}"
    return f"-{text}" if value < 0 else text


def _last_sum(left: Any, right: Any) -> Any:
    """Where a formula ends in a sum, Excel makes 0 of what is left in the last three bits."""
    if failed := first_error((left, right)):
        return failed
    total = left + right
    return 0.0 if abs(total) < 8 * math.ulp(left) else total if math.isfinite(total) else error("Num")


def _multiple(to_whole: _Rounding, number: float, step: float) -> float:
    return step and float(_on_15_digits(to_whole(_on_15_digits(number / step)) * step))


def _classic(to_whole: _Rounding, number: float, step: float) -> Any:
    if number > 0 > step:
        return error("Num")
    if to_whole is math.floor and number and not step:
        return error("Div")
    return _multiple(to_whole, number, step)


def _modern(to_whole: _Rounding, number: float, step: float = 1.0, mirrored: float = 0.0) -> float:
    return _multiple(to_whole, number, -abs(step) if mirrored and number < 0 else abs(step))


def _on_numbers(function: Callable[..., Any], to_whole: _Rounding, *cells: Any) -> Any:
    try:
        return first_error(cells) or function(to_whole, *(float(0 if c is None else c) for c in cells))
    except (ValueError, TypeError, OverflowError):
        return error("Value")


ROUNDING = {
    name: cell_by_cell(functools.partial(_on_numbers, function, to_whole))
    for function, to_whole, names in (
        (_classic, math.ceil, "CEILING"),
        (_classic, math.floor, "FLOOR"),
        (_modern, math.ceil, "CEILING.MATH CEILING.PRECISE ISO.CEILING"),
        (_modern, math.floor, "FLOOR.MATH FLOOR.PRECISE INT"),
    )
    for name in names.split()
}
ON_15_DIGITS = ROUNDING | {
    "RCXL_15": cell_by_cell(_on_15_digits),
    "RCXL_TEXT": cell_by_cell(_as_text),
    "RCXL_SUM": cell_by_cell(_last_sum),
}
