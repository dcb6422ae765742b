"""The results that a spreadsheet program saved, as a check on the engine's faults that nobody knows yet."""

import math
import re
from collections.abc import Callable

from rcxl.hosts.calc.dependents import Dependents
from rcxl.hosts.calc.guards import REMEDY
from rcxl.hosts.call_names import WORKINGS
from rcxl.xlsx.book import Book
from rcxl.xlsx.references import referred_to
from rcxl.xlsx.sheet import ErrorValue, Place, Value

_VOLATILE = {"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "CELL", "INFO"}
_SEPARATOR = re.compile(r"(?<=\d)[.,'’\s](?=\d)")
_RELATIVE, _ABSOLUTE = 1e-7, 1e-9
_CANCELLED = 1e-12  # of the largest number that went into a difference


class StoredResults:
    """To be made before the engine clears the book's results."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self.values = _saved_results(book) if was_calculated(book) else {}
        if all(value in (0, "") for value in self.values.values()):
            self.values = {}  # a writer's placeholders
        properties = book.package.parts.get("docProps/app.xml", b"")
        self._has_excels_errors = b"Microsoft" in properties

    def differing(self, fresh: Callable[..., Value]) -> set[Place]:
        return {place for place in self.values if not self._agree(place, fresh)}

    def unexplained(
        self, differing: set[Place], fresh: Callable[..., Value], dependents: Dependents
    ) -> dict[Place, str]:
        """An RC_ call or a volatile function may well differ, and so may what follows from it."""
        owners = {
            (sheet, *cell): formula.source
            for sheet in {place[0] for place in differing}
            for formula in sheet.formulas.values()
            for cell in formula.cells()
        }
        changing = [
            place
            for place, source in owners.items()
            if place in differing and (source.calls_rcxl or source.functions & _VOLATILE)
        ]
        changing += self._without_result()
        excused = {*changing, *dependents.reached(changing, differing.__contains__)}
        return {
            place: f"unchanged, it comes out as {_shown(fresh(*place))} here but was saved as "
            f"{_shown(self.values[place])}; {REMEDY}"
            for place in differing - excused
            # Working cells hold residues near 0; the cells that they serve are compared.
            if place[0].name != WORKINGS
        }

    def _without_result(self) -> list[Place]:
        """A formula with no result was written since the file was calculated."""
        places = ((sheet, *cell) for sheet in self._book.sheets for cell in sheet.formulas)
        return [place for place in places if place not in self.values]

    def _agree(self, place: Place, fresh: Callable[..., Value]) -> bool:
        old, new = self.values[place], fresh(*place)
        new = 0.0 if new is None else new
        if isinstance(old, ErrorValue) and isinstance(new, ErrorValue):
            return old == new or not self._has_excels_errors
        if isinstance(old, str) and isinstance(new, str):
            # A number inside a text has the separators of the country where the file was saved.
            return old == new or _SEPARATOR.sub(".", old) == _SEPARATOR.sub(".", new)
        if isinstance(old, float | bool) and isinstance(new, float | bool):
            if math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE):
                return True
            return abs(old - new) < 1e-3 and abs(old - new) < _CANCELLED * self._largest_input(place, fresh)
        return False

    def _largest_input(self, place: Place, fresh: Callable[..., Value]) -> float:
        formula = place[0].formulas.get(place[1:])
        corners = [
            fresh(home, *corner)
            for home, area in (referred_to(self._book, place[0], formula) if formula else ())
            for corner in (area[:2], area[2:])
        ]
        return max((abs(value) for value in corners if isinstance(value, float)), default=0.0)


def was_calculated(book: Book) -> bool:
    """Libraries that write workbooks ask for a calculation on loading, and Excel marks one that it left."""
    settings = book.calculation_settings
    on, off = ("1", "true"), ("0", "false")
    left_manual = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in off
    return not (settings.get("fullCalcOnLoad") in on or settings.get("calcCompleted") in off or left_manual)


def _saved_results(book: Book) -> dict[Place, Value]:
    found: dict[Place, Value] = {}
    for sheet in book.sheets:
        for formula in sheet.formulas.values():
            cells = (
                sheet.cells_in(formula.area)
                if formula.area
                else [((formula.row, formula.column), formula.cell)]
            )
            for cell, element in cells:
                if (value := book.value(element)) is not None:
                    found[sheet, *cell] = value
    return found


def _shown(value: Value) -> str:
    if isinstance(value, str):
        return f'"{value[:60]}"'
    return str(value).upper() if isinstance(value, bool | ErrorValue) else f"{value or 0:.9g}"
