"""A schedule as blocks of members, with each known column as an array in kg and cm."""

import datetime
import functools
import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl.batch.reading.column_title import DASHES, Column, missing_unit, unit_or_none
from rcxl.batch.reading.header_rows import SEARCHED_ROWS, changes_columns, read_header
from rcxl.batch.reading.table import FILE_LIMIT, ROW_LIMIT, Table, Unreadable, too_many_rows
from rcxl.batch.reading.text_file import read_text
from rcxl.errors import InputError, Refusal
from rcxl.files import is_old_workbook, read_input
from rcxl.functions.bar_text import looks_like_bars, read_bars
from rcxl.functions.faults import Fault, Faults
from rcxl.functions.numbers import read_number, readings
from rcxl.mechanics.arrays import Array

BLOCK = 8192
_NOT_PLAIN = str.maketrans("", "", "0123456789.-\0 ")
_WITH_UNIT = re.compile(r"([^A-Za-z]*\d)\s*([A-Za-z]\S*)")
_THREE_DECIMALS = re.compile(r"(?:^|[\0 -])[1-9]\d{0,2}\.\d{3} *(?:\0|$)")


@dataclass
class Block:
    """A blank is NaN. `faults` holds the rows that cannot be read, and the check adds its own."""

    rows: NDArray[np.int64]  # their numbers in the file
    cells: list[Sequence[Any]]  # by column
    numbers: dict[str, Array]
    faults: Faults


class Schedule:
    def __init__(self, path: Path, sheet: str | None, system: dict[str, str] | None) -> None:
        self.table = _read_table(path, sheet)
        start = list(itertools.islice(self.table.rows(), 3 * SEARCHED_ROWS))
        self.header = header = read_header(start, system)
        self._numeric = [column for column in header.known.values() if column.dimension != "text"]

    @functools.cached_property
    def carried(self) -> list[Column]:
        """The user's own columns. One without a heading counts if anything stands in it."""
        untitled = {column.index for column in self.header.others if not column.title}
        filled: set[int] = set()
        for _, cells, _ in self._raw_blocks() if untitled else ():
            filled |= {index for index in untitled - filled if any(map(_has_content, cells[index]))}
        return [
            column if column.title else Column(column.index, f"column {column.letter}")
            for column in self.header.others
            if column.title or column.index in filled
        ]

    def blocks(self) -> Iterator[Block]:
        count = 0
        for rows, cells, misfits in self._raw_blocks():
            count += rows.size
            if count > ROW_LIMIT:
                raise too_many_rows()
            faults = Faults(rows.size)
            faults.refuse(misfits)
            numbers = {str(c.symbol): self._numbers(c, cells[c.index], faults) for c in self._numeric}
            self._refuse_second_header(rows, cells, faults)
            for column in (column for column in self._numeric if column.per_metre):
                is_strip = np.isnan(numbers[str(column.symbol)]) | np.isclose(numbers["b"], 100)
                faults.need(
                    is_strip, "b", f"must be 1 m, since {column.symbol} is given for a metre of width"
                )
            yield Block(rows, cells, numbers, faults)
        if not count:
            raise InputError("the schedule has a header but no members")

    def _refuse_second_header(
        self, rows: NDArray[np.int64], cells: list[Sequence[Any]], faults: Faults
    ) -> None:
        """The members under it would be read in the first header's order and units."""
        widths = cells[self.header.known["b"].index]
        for index in np.flatnonzero(faults.refused).tolist():
            is_wording = isinstance(widths[index], str) and widths[index].strip(" [(")[:1].isalpha()
            if is_wording and changes_columns(self.header, [column[index] for column in cells]):
                raise InputError(
                    f"row {rows[index]} names other columns or units than the header; "
                    f"make it a schedule of its own"
                )

    def _raw_blocks(self) -> Iterator[tuple[NDArray[np.int64], list[Sequence[Any]], dict[int, Fault]]]:
        width, done = self.header.width, self.header.first_data_row
        source, moment = itertools.islice(self.table.rows(), done, None), self.header.known["M"].index
        while rows := list(itertools.islice(source, BLOCK)):
            numbers, misfits = np.arange(done + 1, done + 1 + len(rows)), {}
            done += len(rows)
            regular = set(map(len, rows)) == {width}
            cells: list[Sequence[Any]] = list(zip(*rows, strict=True)) if regular else []
            if not regular or not all(map(str.strip, map(str, cells[moment]))):
                kept = [index for index, row in enumerate(rows) if any(map(_has_content, row))]
                rows, numbers = [rows[index] for index in kept], numbers[kept]
                misfits = {
                    i: fault
                    for i, row in enumerate(rows)
                    if len(row) > width and (fault := self._misfit(row))
                }
                cells = list(zip(*((row + [""] * width)[:width] for row in rows), strict=True))
            if rows:
                yield numbers, cells, misfits

    def _misfit(self, row: list[Any]) -> Fault | None:
        width, between_commas = self.header.width, self.table.delimiter == ","
        extra = ", ".join(str(cell) for cell in row[width:] if _has_content(cell))
        # A decimal comma shifts the cells after it, and may push nothing but blanks off the end.
        if not extra and not (between_commas and not any("." in row[c.index] for c in self._numeric)):
            return None
        remedy = "put quotes around a value with a comma" if between_commas else "give each column a heading"
        return Fault(
            "", f"the row has {len(row)} cells but the header {width}{extra and f' ({extra[:80]})'}; {remedy}"
        )

    @functools.cached_property
    def _marks_seen(self) -> set[str]:
        """The decimal marks that the file's own numbers prove, such as 42,41 or 2.755.000."""
        marks: set[str] = set()
        for _, cells, _ in self._raw_blocks():
            for column in self._numeric:
                texts = {cell for cell in cells[column.index] if isinstance(cell, str)}
                for mark in {".", ","} - marks:
                    other = "," if mark == "." else "."
                    if any(list(readings(t)) == [mark] for t in texts if mark in t or t.count(other) > 1):
                        marks.add(mark)
        return marks

    def _decimal_mark(self, text: str) -> str | None:
        if self.table.decimal_mark:
            return self.table.decimal_mark
        marks = self._marks_seen or ({"."} if self.table.delimiter == "," and "," not in text else set())
        if len(marks) != 1:
            return None
        note = f'Numbers such as 1.250 were read with "{min(marks)}" as the decimal mark, like the others.'
        if self._marks_seen and note not in self.table.notes:
            self.table.notes.append(note)
        return min(marks)

    def _numbers(self, column: Column, cells: Sequence[Any], faults: Faults) -> Array:
        if column.size is not None and (plain := self._plain_numbers(cells)) is not None:
            return plain * column.size
        values, reasons = {}, {}
        typed = list(zip(map(type, cells), cells, strict=True))  # TRUE equals 1, but is not the same
        for distinct in set(typed):
            try:
                values[distinct] = self._number(column, distinct[1])
            except Refusal as reason:
                values[distinct], reasons[distinct] = math.nan, Fault(str(column.symbol), str(reason))
        if reasons:
            faults.refuse({index: reasons[cell] for index, cell in enumerate(typed) if cell in reasons})
        return np.fromiter(map(values.__getitem__, typed), np.float64, len(typed))

    def _plain_numbers(self, cells: Sequence[Any]) -> Array | None:
        """The quick way, for a column of nothing but ordinary numbers and blanks."""
        if not self.table.delimiter:
            return np.array(cells, np.float64) if set(map(type, cells)) <= {float, int} else None
        joined = "\0".join(cells)
        if self.table.delimiter != "," and "," in joined and "." not in joined:
            joined = joined.replace(",", ".")
            cells, mark = joined.split("\0"), ","
        else:
            mark = "."
        if joined.translate(_NOT_PLAIN):
            return None
        if (
            self.table.decimal_mark != mark
            and _THREE_DECIMALS.search(joined)
            and self._decimal_mark(mark) != mark
        ):
            return None
        try:
            filled = [cell or math.nan for cell in cells] if "" in cells else cells
            return np.fromiter(map(float, filled), np.float64, len(cells))
        except ValueError:
            return None

    def _number(self, column: Column, cell: Any) -> float:
        if isinstance(cell, Unreadable):
            if cell.startswith("="):
                raise Refusal(
                    "a formula with no stored result; open the workbook, let it calculate, and save it"
                )
            raise Refusal("the cell holds an error; mend its formula")
        if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            raise Refusal("this is a date; format the cell as a number and type it again")
        if isinstance(cell, bool):
            raise Refusal("this is a truth value, not a number")
        size, dimension = column.size, column.dimension
        if isinstance(cell, str):
            text = cell.strip().removeprefix("'")
            if not text or text in DASHES:
                return math.nan
            if dimension == "area" and looks_like_bars(text):
                if read_bars(text).area_per_width:
                    raise Refusal("give the count of the bars, or their area")
                return read_bars(text).area
            if (found := _WITH_UNIT.fullmatch(text)) and (unit := unit_or_none(found[2])):
                if unit.dimension != dimension:
                    raise Refusal(f"{found[2]} is a unit of {unit.dimension}, not of {dimension}")
                text, size = found[1], unit.size
            if dimension == "area" and not readings(text):
                raise Refusal(
                    "this is no area; give a number, or bars as count Ø diameter in mm, like 6 Ø 30"
                )
            is_ambiguous = len(set(readings(text).values())) > 1
            cell = read_number(text, self._decimal_mark(text) if is_ambiguous else None)
        if size is None:
            raise missing_unit(column)
        return float(cell) * size


def _has_content(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _read_table(path: Path, sheet: str | None) -> Table:
    data = read_input(path, FILE_LIMIT)
    if data.startswith(b"PK\x03\x04") or is_old_workbook(data, path):
        from rcxl.batch.reading.workbook_file import read_workbook

        return read_workbook(data, str(path), sheet)
    if sheet is not None:
        raise InputError(f"{path} is a text file, so it has no sheet {sheet}")
    return read_text(data)
