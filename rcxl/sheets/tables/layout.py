"""A design table as data, and its layout on a page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rcxl.sheets import style
from rcxl.sheets.page import WIDTH, Page


class Column(NamedTuple):
    """`digits` counts decimals; a negative one asks for that many significant digits instead."""

    head: str
    values: Sequence[Any]
    digits: int | None = None
    unit: str = ""
    group: str = ""


def figures(head: str, values: object, digits: int | None = None, unit: str = "", group: str = "") -> Column:
    return Column(head, np.asarray(values).tolist(), digits, unit, group)


@dataclass(frozen=True)
class Table:
    tab: str
    title: str
    german: str
    notes: Sequence[str]
    source: str
    columns: Sequence[Column]
    abreast: int = 1  # a long table runs down this many blocks, side by side


def start_page(tab: str, title: str, german: str, notes: Sequence[str], source: str, columns: int) -> Page:
    page = Page(tab, [WIDTH / columns] * columns, least_scale=0.92)
    page.title(title, german)
    for note in [*notes, f"Source: {source}."]:
        page.note(note)
    page.next_row(5)
    return page


def lay_out(table: Table) -> Page:
    page = start_page(
        table.tab, table.title, table.german, table.notes, table.source, len(table.columns) * table.abreast
    )
    heads = page.row + 1
    page.header_rows = (heads, put_columns(page, table.columns, table.abreast) - 1)
    return page


def put_columns(page: Page, columns: Sequence[Column], abreast: int = 1) -> int:
    """Returns the first row of figures."""
    height = math.ceil(len(columns[0].values) / abreast)
    placed = [
        column._replace(values=column.values[block * height : (block + 1) * height])
        for block in range(abreast)
        for column in columns
    ]
    # A key column, and the first of each group, has a line in ink at its left.
    starts = [i % len(columns) < 2 or column.group != placed[i - 1].group for i, column in enumerate(placed)]
    edges = [
        ("L" if start else "l") + ("R" if i == len(placed) - 1 else "") for i, start in enumerate(starts)
    ]

    padding = "_0" * max(1, round((page.widths[0] - 5) / 2))  # right-aligned figures, near the middle
    page.start_block()
    if any(column.group for column in placed):
        page.next_row(15)
        firsts = [i for i, start in enumerate(starts) if start]
        for first, end in zip(firsts, [*firsts[1:], len(placed)], strict=True):
            page.put(
                first + 1, placed[first].group or None, style.COLUMN_HEAD.but(lines="TLR", wrap=False), end
            )
    page.next_row(28 if any(column.unit for column in placed) else 17)
    for i, column in enumerate(placed):
        head = f"{column.head}\n{column.unit}" if column.unit else column.head
        page.put(i + 1, head, style.COLUMN_HEAD.but(size=9, lines=f"TB{edges[i]}"))
    for row in range(height):
        page.next_row(11.5)
        rule = "B" if row == height - 1 else "b" if row % 5 == 4 else ""
        for i, column in enumerate(placed):
            value = column.values[row] if row < len(column.values) else None
            value = value if value is None or isinstance(value, str) else float(value)
            look = style.NUMBER.but(size=9, shrink=True, bold=i % len(columns) == 0, lines=edges[i] + rule)
            page.put(i + 1, value, look.but(number_format=_number_format(value, column.digits) + padding))
    return page.row - height + 1


def _number_format(value: Any, digits: int | None) -> str:
    if not isinstance(value, float):
        return "0"
    if digits is None:
        return style.decimals(0 if value == round(value) else 1 if round(value, 1) == value else 2)
    if abs(value) >= 1000:  # a column has no room for more figures
        return "0"
    if digits < 0:
        digits = min(max(-digits - 1 - math.floor(math.log10(abs(value))), 0), 4) if abs(value) > 1e-9 else 0
    return style.decimals(digits)
