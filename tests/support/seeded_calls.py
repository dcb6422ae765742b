"""Arguments for any function, drawn from its declaration: example, dimensions, ranges and options."""

import math
from typing import NamedTuple

from rcxl.functions import cells
from rcxl.functions.bar_text import read_bars
from rcxl.functions.describe import example_result
from rcxl.units import DIMENSIONS, GRAVITY, read_unit
from rcxl.xlsx.sheet import ErrorValue

# What a kg and a cm come to in kg-cm, N-mm and kN-m.
SYSTEMS = [(1, 1), (GRAVITY, 10), (GRAVITY / 1000, 0.01)]
BARS = ["6 Ø 30", "4 Ø 20 + 2 Ø 16", "12ø8", "2 Ø 12+1 Ø 14 + 3 Ø 10", "0 Ø 12", "3 Ø 2", "4 Ø", "4 Ø 20 +"]
UNITS = [["tm", "kgcm", "kN·m", "mN m"], ["kg/cm²", "MPa", "t/m^2", "psi", "mPa"], ["cm", "in", "M", "kN"]]
BAD = [None, "abc", "*", True, False, ErrorValue("#DIV/0!"), ErrorValue("#N/A"), -1.0, 0.0, 1e21, " "]


class Call(NamedTuple):
    values: list
    scale: float  # the size of the example's result in these units


def expected(function, values):
    return cells.call(function, [str(v) if isinstance(v, ErrorValue) else v for v in values])


def seeded_call(function, rng):
    """Three times in four one that the function accepts, if a few tries find one."""
    for _ in range(20 if rng.random() < 0.75 else 0):
        call = _draw(function, rng)
        if isinstance(expected(function, call.values), float | str):
            return call
    call = _draw(function, rng)
    for _ in range(rng.choice([0, 1, 1, 2])):
        call.values[rng.randrange(len(call.values))] = rng.choice(BAD)
    return call


def _draw(function, rng):
    force, length = SYSTEMS[0] if function.kg_cm else rng.choice(SYSTEMS)

    def factor(dimension):
        powers = DIMENSIONS.get(dimension, (0, 0))
        return force ** powers[0] * length ** powers[1]

    example = [*function.example, *[None] * (len(function.arguments) - len(function.example))]
    spread, units, values = rng.choice([0, 0.02, 0.2, 0.7]), rng.choice(UNITS), []
    for argument, value in zip(function.arguments, example, strict=True):
        if argument.optional and rng.random() < (0.5 if value is None else 0.15):
            values.append(rng.choice([None, None, 0.0]))
        elif argument.read:
            values.append(_text(argument, value, units, rng))
        else:
            alike = [
                other
                for its, other in zip(function.arguments, example, strict=True)
                if other and its.dimension == argument.dimension
            ]
            values.append(_number(argument, value, alike, spread, rng) * factor(argument.dimension))
    result = example_result(function)
    return Call(values, abs(result) * factor(function.result.dimension) if isinstance(result, float) else 0)


def _text(argument, example, units, rng):
    if argument.read is read_unit:
        return rng.choice(units)
    options = BARS if argument.read is read_bars else argument.options
    text = example if example and rng.random() < 0.2 else rng.choice(options)
    return rng.choice([text, text, text.upper(), f" {text} "])


def _number(argument, example, alike, spread, rng):
    low, high, _ = argument.valid
    if rng.random() < 0.06:
        return float(rng.choice([0, *(bound for bound in (low, high) if 1e-3 <= abs(bound) <= 1e3)]))
    if alike and rng.random() < 0.03:  # a web as wide as its flange, or a flange that ends at the steel
        return float(rng.choice(alike))
    if not example:
        is_bounded = high <= 100
        example = (
            rng.uniform(low, high)
            if is_bounded
            else rng.choice([*alike, *alike, rng.choice([1, 30, 400, 5000])]) * rng.uniform(0.02, 1)
        )
    value = example * math.exp(rng.gauss(0, spread))
    if low < 0:  # moments and forces: of either sign, and from slight to overwhelming
        value *= rng.choice([1, 1, -1]) * rng.choice([1, 1, 0.01, 0.2, 5])
    is_whole = float(example).is_integer() and argument.dimension == "number" and rng.random() < 0.6
    return float(round(value)) if is_whole else float(f"{value:.5g}")
