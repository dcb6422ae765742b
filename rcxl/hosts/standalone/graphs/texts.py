"""Reading a text argument from a cell with formulas."""

import contextlib
import functools
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import Refusal
from rcxl.functions import Argument, scalar
from rcxl.functions.bar_text import THICKEST_MM, THINNEST_MM, Bars, bar_area, read_bars
from rcxl.functions.declaration import OMITTED
from rcxl.hosts.standalone.graphs.lookups import looked_up, position_in
from rcxl.hosts.standalone.graphs.nodes import ERROR, Node, Uncompilable, apply, constant
from rcxl.hosts.standalone.graphs.tables import tabulate
from rcxl.hosts.standalone.graphs.tracing import Traced, as_node
from rcxl.units import known_units, read_unit

BAR_GROUPS = 3
HOW_TO_WRITE_BARS = (
    f"without the add-in, write bars like 6 Ø 30 or 4 Ø 20 + 2 Ø 16, in up to {BAR_GROUPS} groups"
)
_DIAMETER_MARKS = "Øø⌀∅"
_GROUP = rf" *[1-9]\d* *[{_DIAMETER_MARKS}] *[1-9]\d* *"
PLAIN_BARS = re.compile(rf"{_GROUP}(?:\+{_GROUP}){{0,{BAR_GROUPS - 1}}}")


class Reading(NamedTuple):
    """`position` counts from 1 in `options`, and is an error if the cell names none."""

    position: Node
    options: list[Any]


def trimmed(cell: Node) -> Node:
    return apply("TRIM", _replaced(cell, {"\u00a0": " "}))


def is_free_text(argument: Argument) -> bool:
    return argument.read is read_bars


def reading(argument: Argument, cell: Node) -> Reading:
    assert argument.read
    if is_free_text(argument):
        position, options = _bars(cell)
    elif argument.read is read_unit:
        position, options = _unit(cell)
    elif argument.options:
        position, options = _named(trimmed(cell), _readable(argument))
    else:
        raise Uncompilable(f"{argument.name} is free text, which formulas cannot read; put it in quotes")
    position = apply("IF", apply("ISTEXT", cell), position, ERROR)
    if argument.optional:
        options = [*options, OMITTED]
        is_zero = apply("AND", apply("NOT", apply("ISLOGICAL", cell)), apply("=", cell, 0))
        is_omitted = apply("IF", apply("ISNUMBER", cell), is_zero, apply("=", trimmed(cell), ""))
        position = apply("IF", is_omitted, len(options), position)
    return Reading(position, options)


def _readable(argument: Argument) -> dict[str, Any]:
    options = {}
    for name in argument.options:
        with contextlib.suppress(Refusal):
            options[name.lower()] = scalar.read_text(argument, name)
    return options


def _named(text: Node, options: Mapping[str, Any]) -> Reading:
    """Spellings of one option get one position, which keeps every table short."""
    position, distinct = position_in(apply("LOWER", text), list(options)), []
    for option in options.values():
        if option not in distinct:
            distinct.append(option)
    if len(distinct) < len(options):
        position = looked_up(position, [constant(distinct.index(option) + 1) for option in options.values()])
    return Reading(position, distinct)


def _replaced(text: Node, replacements: dict[str, str]) -> Node:
    for old, new in replacements.items():
        text = apply("SUBSTITUTE", text, old, new)
    return text


def _unit(cell: Node) -> Reading:
    squeezed = _replaced(trimmed(cell), dict.fromkeys(" .·⋅*×^_-", "") | {"²": "2", "³": "3", "⁴": "4"})
    is_milli = (apply("EXACT", apply("LEFT", squeezed, len(start)), start) for start in ("mN", "mPa"))
    position, units = _named(squeezed, known_units())
    return Reading(apply("IF", apply("OR", *is_milli), ERROR, position), units)


def _bars(cell: Node) -> Reading:
    """Up to BAR_GROUPS groups such as 6 Ø 30, in whole millimetres, joined by +. Only their area is read."""
    rest = _replaced(trimmed(cell), dict.fromkeys(_DIAMETER_MARKS[1:], "Ø"))
    area: Any = 0.0
    is_valid = []
    for index in range(BAR_GROUPS):
        group, after = _split(rest, "+")
        (count, count_is_whole), (diameter, diameter_is_whole) = map(_whole_number, _split(group, "Ø"))
        in_range = (count >= 1) & (count < 10000) & (diameter >= THINNEST_MM) & (diameter <= THICKEST_MM)
        is_group = apply("AND", count_is_whole, diameter_is_whole, as_node(in_range))
        pluses = apply("-", apply("LEN", cell), apply("LEN", _replaced(cell, {"+": ""})))
        is_there = apply("<=", index, pluses)
        is_valid += [apply("OR", apply("NOT", is_there), is_group), apply("<", pluses, BAR_GROUPS)]
        area = area + Traced(apply("IF", is_there, as_node(bar_area(count, diameter / 10)), 0))
        rest = after
    return Reading(
        apply("IF", apply("AND", *is_valid), 1, ERROR), [Bars(area, math.nan, math.nan, number=math.nan)]
    )


def _split(text: Node, mark: str) -> tuple[Node, Node]:
    place = apply("FIND", mark, apply("&", text, mark))
    return apply("LEFT", text, apply("-", place, 1)), apply("MID", text, apply("+", place, 1), 999)


def _whole_number(text: Node) -> tuple[Traced, Node]:
    digits = apply("TRIM", text)
    number = apply("IFERROR", apply("INT", apply("VALUE", digits)), 0)
    return Traced(number), apply("EXACT", apply("&", number, ""), digits)


def variants(found: Reading, *, together: bool) -> tuple[list[int], list[Any]]:
    """The values to trace, and which of them stands for each option.

    With `together`, options that differ only in their figures are one value, made of tables.
    """
    shapes = [_shape(option) if together else index for index, option in enumerate(found.options)]
    distinct = list(dict.fromkeys(shapes))
    values = []
    for shape in distinct:
        sample = found.options[shapes.index(shape)]
        alike = [
            option if its == shape else sample for option, its in zip(found.options, shapes, strict=True)
        ]
        values.append(_tabulated(found.position, alike))
    return list(map(distinct.index, shapes)), values


def _shape(option: Any, *, is_part: bool = False) -> object:
    if isinstance(option, tuple):
        return type(option), *map(functools.partial(_shape, is_part=True), option)
    if type(option) in (float, int):
        return float
    return str if is_part and isinstance(option, str) else id(option)


def _tabulated(position: Node, options: Sequence[Any]) -> Any:
    first = options[0]
    if all(option is first for option in options):
        return first
    if isinstance(first, tuple):
        parts = [_tabulated(position, column) for column in zip(*options, strict=True)]
        return getattr(first, "_make", tuple)(parts)
    table = tabulate({position: len(options)}, lambda choice: constant(options[choice[position]]))
    return Traced(table) if table.op == "table" else first
