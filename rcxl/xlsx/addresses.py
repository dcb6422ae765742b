"""Cell addresses. openpyxl has the same, but importing it would add a quarter second to every run."""

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_CELL = r"\$?([A-Za-z]{1,3})\$?([1-9]\d{0,6})"
_AREA = re.compile(rf"{_CELL}(?::{_CELL})?")
_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!(),\[\]]+))!(.+)")
# A name such as B1 or R2_left would be taken for a cell.
_PLAIN_SHEET = re.compile(r"(?![A-Z]{1,3}\d+$|[RC]\d|(?:R|C|RC)$)[^\W\d]\w*", re.IGNORECASE)


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    def cells(self) -> Iterator[tuple[int, int]]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def __str__(self) -> str:
        first = address(self.top, self.left)
        return first if self.shape == (1, 1) else f"{first}:{address(self.bottom, self.right)}"


WHOLE_SHEET = Area(1, 1, LAST_ROW, LAST_COLUMN)


@functools.cache
def column_number(letters: str) -> int:
    return functools.reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters.upper(), 0)


@functools.cache
def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(65 + rest) + letters
    return letters


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def position(cell: str) -> tuple[int, int]:
    letters = cell.rstrip("0123456789")
    return int(cell[len(letters) :]), column_number(letters)


def read_area(text: str) -> Area | None:
    found = _AREA.fullmatch(text)
    if found is None:
        return None
    rows = sorted([int(found[2]), int(found[4] or found[2])])
    columns = sorted([column_number(found[1]), column_number(found[3] or found[1])])
    return (
        Area(rows[0], columns[0], rows[1], columns[1])
        if rows[1] <= LAST_ROW and columns[1] <= LAST_COLUMN
        else None
    )


def split_sheet(reference: str) -> tuple[str | None, str]:
    found = _SHEET.fullmatch(reference)
    if found is None:
        return None, reference
    return found[2] or found[1].replace("''", "'"), found[3]


def quoted_sheet(name: str) -> str:
    return "'{}'".format(name.replace("'", "''"))


def with_sheet(sheet: str, rest: object) -> str:
    return f"{sheet if _PLAIN_SHEET.fullmatch(sheet) else quoted_sheet(sheet)}!{rest}"
