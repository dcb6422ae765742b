"""Finding a schedule's header among its first rows, and what each of its columns holds."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from rcxl.batch import vocabulary
from rcxl.batch.vocabulary import FIELDS, REQUIRED
from rcxl.errors import InputError, Refusal
from rcxl.functions.numbers import readings
from rcxl.functions.units import Unit, read_unit
from rcxl.hosts.calc.addresses import address

SEARCHED_ROWS = 100
DASHES = {"-", "–", "—", "−"}
_BRACKETS = re.compile(r"(.*?)\s*[\[({]\s*([^\[\](){}]*?)\s*[\])}]\W*", re.DOTALL)
_UNBRACKETED = re.compile(r"(.+?)(?:\s+in\s+|\s*[,/]\s*|[\s_]+)(\S+)")


@dataclass(frozen=True)
class Column:
    index: int
    title: str  # as typed
    name: str = ""  # without its unit
    unit: str = ""
    symbol: str | None = None
    size: float | None = 1.0  # of its unit in kg and cm; None while only bars can be read


@dataclass(frozen=True)
class Header:
    known: dict[str, Column]
    others: list[Column]
    first_data_row: int  # counted from 0
    width: int


def unit_or_none(text: str) -> Unit | None:
    with contextlib.suppress(Refusal):
        return read_unit(text)
    return None


def _split(index: int, cell: Any) -> Column:
    title = " ".join(str(cell).split())
    name, unit = title, ""
    if found := _BRACKETS.fullmatch(title):
        name, unit = found[1], found[2]
        if (
            vocabulary.symbol_of(name)
            and vocabulary.symbol_of(name) == vocabulary.symbol_of(unit)
            and not unit_or_none(unit)
        ):
            unit = ""  # Breite (b)
    elif not vocabulary.symbol_of(title):
        found = _UNBRACKETED.fullmatch(title)
        if found and vocabulary.symbol_of(found[1]) and unit_or_none(found[2]):
            name, unit = found[1], found[2]
    return Column(index, title, name, unit, vocabulary.symbol_of(name))


def best_row(rows: Sequence[Sequence[Any]]) -> tuple[int, int]:
    """How many symbols the likeliest header names, and its index."""
    counts = [
        len({_split(0, cell).symbol for cell in row if isinstance(cell, str) and 0 < len(cell) < 80} - {None})
        for row in rows[:SEARCHED_ROWS]
    ]
    # The first that comes close to the best: a header repeated on the next page may be typed better.
    best = max(counts, default=0)
    return (
        (best, next(i for i, count in enumerate(counts) if count >= max(best - 1, 3)))
        if best >= 3
        else (0, 0)
    )


def read_header(rows: Sequence[Sequence[Any]], system: dict[str, str] | None) -> Header:
    count, at = best_row(rows)
    if not count:
        raise InputError(
            f"no header in the first {SEARCHED_ROWS} rows; one row must name the columns, such as M, b, h, fe"
        )
    columns = [_split(index, cell) for index, cell in enumerate(rows[at])]
    below = next((i for i in range(at + 1, len(rows)) if any(str(cell).strip() for cell in rows[i])), None)
    if below is not None and (units := _units_row(columns, rows[below])):
        columns, at = list(map(_with_unit, columns, units)), below

    # Where every heading is in capitals and P is there too, N can only be n.
    has_p = any(column.symbol == "P" for column in columns)
    n_is_plain = has_p and all(column.name.isupper() for column in columns if column.symbol)
    columns = [_settle(column, n_is_plain) for column in columns]
    known: dict[str, Column] = {}
    for column in sorted(columns, key=lambda column: vocabulary.key(column.name) != "id"):
        if column.symbol in known and column.symbol != "id":
            first = known[column.symbol]
            raise InputError(
                f"two columns give {column.symbol}: {_both(first, column)}; rename or remove one"
            )
        if column.symbol:
            first = known.setdefault(column.symbol, column)
            if first is not column and vocabulary.key(column.name) == vocabulary.key(first.name):
                raise InputError(f"two columns give id: {_both(first, column)}; rename or remove one")
    others = [column for column in columns if column not in known.values()]
    _refuse_near_misses(known, others)
    if missing := [symbol for symbol in REQUIRED if symbol not in known]:
        found = ", ".join(column.title for column in columns if column.title)
        raise InputError(f"the schedule has no column {' or '.join(missing)}; its header is: {found}")
    return Header(
        {symbol: _sized(column, system) for symbol, column in known.items()}, others, at + 1, len(columns)
    )


def letter(index: int) -> str:
    return address(1, index + 1).removesuffix("1")


def _both(first: Column, second: Column) -> str:
    return " and ".join(f'"{column.title}" in column {letter(column.index)}' for column in (first, second))


def _units_row(columns: list[Column], row: Sequence[Any]) -> list[str]:
    cells = [str(cell).strip().strip("[](){}").strip() for cell in row[: len(columns)]]
    cells += [""] * (len(columns) - len(cells))
    under_numbers = [
        cell
        for column, cell in zip(columns, cells, strict=True)
        if column.symbol and FIELDS[column.symbol].quantity.dimension not in ("text", "number")
    ]
    return cells if any(map(unit_or_none, under_numbers)) and not any(map(readings, under_numbers)) else []


def _with_unit(column: Column, unit: str) -> Column:
    if not unit or unit in DASHES:
        return column
    if not column.unit:
        return replace(column, unit=unit, title=f"{column.title} [{unit}]")
    if column.symbol and unit_or_none(column.unit) != unit_or_none(unit):
        raise InputError(
            f'the column "{column.title}" has the other unit {unit} under it; keep one of the two'
        )
    return column


def _settle(column: Column, n_is_plain: bool) -> Column:
    """Where a letter has two meanings, the unit decides."""
    unit, name = unit_or_none(column.unit), column.name.strip()
    if name in ("N", "n") and unit and unit.dimension == "force":
        return replace(column, symbol="P")
    if name == "N" and not column.unit and not n_is_plain:
        raise InputError('the column "N" may be the axial force or the modular ratio; call it P or n')
    is_other_load = (
        name.lower() in ("p", "q", "v") and unit and unit.dimension in ("line load", "stress", "length³")
    )
    return replace(column, symbol=None) if is_other_load else column


def _refuse_near_misses(known: dict[str, Column], others: list[Column]) -> None:
    is_old_report = {"status", "utilisation"} <= {vocabulary.key(column.name) for column in others}
    for column in others:
        typed, unit = vocabulary.key(column.name), unit_or_none(column.unit)
        if typed == "h0":  # Leuprecht's effective depth, beside which h is the total one
            raise InputError(
                f'the column "{column.title}" is unclear; call the effective depth h and the total depth d0'
            )
        if column.symbol or (is_old_report and typed.startswith("sigma")):
            continue
        meant = [
            symbol
            for symbol in vocabulary.near_misses(column.name)
            if symbol not in known and (unit is None or unit.dimension == FIELDS[symbol].quantity.dimension)
        ]
        if meant:
            raise InputError(
                f'the column "{column.title}" is not known; did you mean {" or ".join(meant)}? '
                f'Rename it so, or as "note {column.name}" to carry it along unread'
            )


def _sized(column: Column, system: dict[str, str] | None) -> Column:
    assert column.symbol
    dimension = FIELDS[column.symbol].quantity.dimension
    if dimension == "text" or (dimension == "number" and column.unit in ("", "1", *DASHES)):
        return column
    if not column.unit:
        if system:
            return replace(column, unit=system[dimension], size=read_unit(system[dimension]).size)
        if dimension == "area":
            return replace(column, size=None)
        raise missing_unit(column)
    try:
        unit = read_unit(column.unit)
    except Refusal as reason:
        raise InputError(f'the column "{column.title}": {reason}') from None
    if unit.dimension != dimension:
        raise InputError(
            f'the column "{column.title}" needs a unit of {dimension}, not one of {unit.dimension}'
        )
    return replace(column, size=unit.size)


def missing_unit(column: Column) -> InputError:
    assert column.symbol
    dimension = FIELDS[column.symbol].quantity.dimension
    example = {"moment": "tm", "force": "t", "length": "cm", "area": "cm²", "stress": "kg/cm²"}[dimension]
    return InputError(
        f'the column "{column.title}" has no unit; write it like "{column.name} [{example}]", or give --units'
    )
