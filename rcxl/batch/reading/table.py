"""A schedule's cells as its file holds them, whatever the format."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from rcxl.errors import InputError
from rcxl.files import MEGABYTE

ROW_LIMIT = 1_000_000
FILE_LIMIT = 250 * MEGABYTE


class Unreadable(str):
    """A workbook cell with no usable value, such as an error. It must not pass for a blank."""


@dataclass
class Table:
    """`rows` starts anew at the first row each time it is called."""

    rows: Callable[[], Iterator[list[Any]]]
    row_count: int  # an estimate, for the progress bar
    delimiter: str = ""  # empty for a workbook, whose cells have types
    decimal_mark: str | None = None  # where the file's form alone settles it
    sheet: str = ""
    notes: list[str] = field(default_factory=list)


def too_many_rows() -> InputError:
    return InputError(f"the schedule has more than the limit of {ROW_LIMIT:,} rows; split it")


def as_text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        cell = cell.date()
    return str(cell).upper() if isinstance(cell, bool) else str(cell).strip()


def texts(cells: Sequence[Any]) -> list[str]:
    try:
        return list(map(str.strip, cells))
    except TypeError:  # a workbook's numbers and dates
        return list(map(as_text, cells))
