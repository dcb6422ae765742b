"""One call of a function on single values."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rcxl.errors import Refusal
from rcxl.functions.declaration import OMITTED, Argument, Function
from rcxl.functions.faults import NO_RESULT, Fault, fill, out_of_range
from rcxl.functions.numbers import show
from rcxl.mechanics.arrays import Real, Truth


class _Unmet(Exception):
    pass


def _need(holds: Truth, argument: str, reason: str, /, **values: Real) -> None:
    if not holds:
        raise _Unmet(Fault(argument, fill(reason, values)))


def refusal(argument: Argument, value: object, reason: object) -> Refusal:
    return Refusal(f"{argument.name} = {show(value)}: {reason}")


def missing(argument: Argument) -> Refusal:
    return Refusal(f"{argument.name} is blank: enter the {argument.meaning}")


def read_text(argument: Argument, value: object) -> Any:
    assert argument.read
    if argument.optional and type(value) in (float, int) and value == 0:  # as Calc passes a blank cell
        return OMITTED
    if not isinstance(value, str):
        raise refusal(argument, value, f"must be text ({argument.valid.text})")
    try:
        return argument.read(value)
    except Refusal as reason:
        raise refusal(argument, value, reason) from None


@np.errstate(all="ignore")
def evaluate(function: Function, values: Sequence[Any]) -> float | str:
    """`values` holds a float for each number, a str for each text, and None for a blank."""
    checked = []
    for argument, value in zip(function.arguments, values, strict=True):
        low, high, _ = argument.valid
        if value is None:
            if not argument.optional:
                raise missing(argument)
            checked.append(OMITTED)
        elif argument.read:
            checked.append(read_text(argument, value))
        elif low <= value <= high or (value == 0 and argument.optional):
            checked.append(np.float64(value))  # overflows and divides by 0 as the arrays do
        else:
            raise refusal(argument, value, out_of_range(value, argument.valid))
    try:
        result = function.body(_need, *checked)
    except _Unmet as unmet:
        given = {a.name: value or 0.0 for a, value in zip(function.arguments, values, strict=True)}
        raise Refusal(unmet.args[0].message(given)) from None
    if function.result.dimension == "text":
        return str(result)
    if not math.isfinite(result):
        raise Refusal(NO_RESULT)
    return float(result) + 0.0
