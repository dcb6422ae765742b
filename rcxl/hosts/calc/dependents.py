"""Following a cell's value forward, through the formulas that use it."""

import functools
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.xlsx.addresses import WHOLE_SHEET, Area
from rcxl.xlsx.book import Book
from rcxl.xlsx.references import referred_to
from rcxl.xlsx.sheet import Formula, Place, Sheet

_User = tuple[Sheet, Formula]


class _Uses(NamedTuple):
    of_cells: dict[Place, list[_User]]
    of_ranges: dict[Sheet, list[list[_User]]]
    corners: dict[Sheet, NDArray[np.int64]]  # of the same ranges, a column for each


class Dependents:
    def __init__(self, book: Book) -> None:
        self._book = book

    def reached(self, starts: Iterable[Place], passes: Callable[[Place], bool]) -> dict[Place, Place]:
        """The cells that use any of `starts`, by way of cells that pass; each with its start."""
        origin = {place: place for place in starts}
        found: dict[Place, Place] = {}
        pending = list(reversed(origin))
        unused: dict[Sheet, NDArray[np.bool_]] = {}
        while pending:
            sheet, row, column = place = pending.pop()
            users = list(self._uses.of_cells.get(place, ()))
            if sheet in self._uses.corners:
                top, left, bottom, right = self._uses.corners[sheet]
                hit = unused.setdefault(sheet, np.ones(len(top), bool))
                hit = hit & (top <= row) & (row <= bottom) & (left <= column) & (column <= right)
                unused[sheet] &= ~hit
                users += [user for i in np.flatnonzero(hit) for user in self._uses.of_ranges[sheet][i]]
            for home, formula in users:
                for cell in formula.cells():
                    if (reached := (home, *cell)) not in origin and passes(reached):
                        origin[reached] = found[reached] = origin[place]
                        pending.append(reached)
        return found

    @functools.cached_property
    def _uses(self) -> _Uses:
        of_cells: dict[Place, list[_User]] = defaultdict(list)
        of_ranges: dict[Sheet, dict[Area, list[_User]]] = defaultdict(lambda: defaultdict(list))
        for sheet in self._book.sheets:
            for formula in sheet.formulas.values():
                for home, area in self._precedents(sheet, formula):
                    if area.shape == (1, 1):
                        of_cells[home, area.top, area.left].append((sheet, formula))
                    else:
                        of_ranges[home][area].append((sheet, formula))
        return _Uses(
            of_cells,
            {sheet: list(ranges.values()) for sheet, ranges in of_ranges.items()},
            {sheet: np.array(list(ranges)).T for sheet, ranges in of_ranges.items()},
        )

    def _precedents(self, sheet: Sheet, formula: Formula) -> set[tuple[Sheet, Area]]:
        if "INDIRECT" in formula.source.functions:
            return {(each, WHOLE_SHEET) for each in self._book.sheets}
        found = set(referred_to(self._book, sheet, formula))
        return {(home, WHOLE_SHEET) for home, _ in found} if "OFFSET" in formula.source.functions else found
