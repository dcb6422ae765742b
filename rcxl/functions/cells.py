"""A function called from a spreadsheet: cell values in, cell values out, each cell on its own.

A host passes a range as a list of rows, a blank as None, and an error cell as its text (`#DIV/0!`).
A cell that is refused comes back as a `Refusal` object, for the host to turn into its kind of error.
"""

import datetime
import numbers
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from rcxl.errors import Refusal
from rcxl.functions import scalar
from rcxl.functions.bar_text import looks_like_bars
from rcxl.functions.declaration import Argument, Function
from rcxl.functions.numbers import read_number

Cell: TypeAlias = float | str | Refusal

REFUSAL_MARK = "#RC! "
# Excel's error codes 2000 to 2099 as COM delivers them. A cell's number never arrives as an int.
_COM_ERRORS = range(-2146826288, -2146826188)
_RANGE = (list, tuple)


def call(function: Function, values: Sequence[Any]) -> Cell | list[list[Cell]]:
    if function.variadic:
        return _call_variadic(function, values)
    spare = len(function.arguments) - len(values)
    if spare < 0:
        return Refusal(f"{len(values)} arguments are too many for {function.signature}")
    if spare:
        values = [*values, *[None] * spare]
    for value in values:
        if isinstance(value, _RANGE):
            return _call_on_ranges(function, values)
    return _call_once(function, values)


def _call_variadic(function: Function, values: Sequence[Any]) -> Cell | list[list[Cell]]:
    try:
        result: Cell | list[list[Cell]] = function.body(None, *(values or [None]))
    except Refusal as refusal:
        return refusal
    return result


def _call_once(function: Function, values: Sequence[Any]) -> Cell:
    try:
        for value in values:
            if type(value) is not float and value is not None:
                values = list(map(read_cell, function.arguments, values))
                break
        return scalar.evaluate(function, values)
    except Refusal as refusal:
        return refusal.with_traceback(None)


def _call_on_ranges(function: Function, values: Sequence[Any]) -> Cell | list[list[Cell]]:
    """Ranges pair off cell by cell; a single cell, row or column repeats to fit the others."""
    grids = [as_grid(value) for value in values]
    heights, widths = {len(grid) for grid in grids} - {1}, {len(row) for grid in grids for row in grid} - {1}
    if not heights and not widths:
        return _call_once(function, [grid[0][0] for grid in grids])
    if len(heights) > 1 or len(widths) > 1:
        sizes = ", ".join(
            f"{argument.name} is {len(grid)} × {len(grid[0])}"
            for argument, grid in zip(function.arguments, grids, strict=True)
            if len(grid) * len(grid[0]) > 1
        )
        return Refusal(f"the ranges differ in size ({sizes}): select ranges of one size")
    results = []
    for i in range(max(heights, default=1)):
        rows = [grid[i % len(grid)] for grid in grids]
        columns = range(max(widths, default=1))
        results.append([_call_once(function, [row[j % len(row)] for row in rows]) for j in columns])
    return results


def as_grid(value: Any) -> Sequence[Sequence[Any]]:
    if not isinstance(value, _RANGE):
        return [[value]]
    if not value:
        return [[None]]
    return value if isinstance(value[0], _RANGE) else [value]


def read_cell(argument: Argument, value: Any) -> Any:
    """A cell's value as a float, as text where the argument is text, or as None where it is blank."""
    if value is None or type(value) is float:
        return value
    if isinstance(value, str):
        return _read_text(argument, value.strip())
    if isinstance(value, bool):
        raise scalar.refusal(argument, value, f"a truth value cannot be the {argument.meaning}")
    if isinstance(value, int) and value in _COM_ERRORS:
        raise Refusal(f"{argument.name} is an error value: mend the cell that it comes from")
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        raise scalar.refusal(argument, value, "this is a date; format the cell as a number and type it again")
    raise scalar.refusal(argument, value, "this is not a number")


def _read_text(argument: Argument, text: str) -> float | str | None:
    if not text:
        return None
    if text.startswith(REFUSAL_MARK):
        raise Refusal(f"{argument.name} comes from a refused cell: {text.removeprefix(REFUSAL_MARK)}")
    if text.startswith("#") and not text[1:].lstrip()[:1].isdigit():  # #5 is a bar
        raise Refusal(f"{argument.name} is the error {text[:20]}: mend the cell that it comes from")
    if argument.read:
        return text
    try:
        return read_number(text)
    except Refusal as reason:
        remedy = "turn bars into an area with RC_BARS" if looks_like_bars(text) else reason
        raise scalar.refusal(argument, text, remedy) from None
