"""The fresh values of a workbook's cells, and why some are refused, whichever engine gave them."""

from collections.abc import Callable, Container

from rcxl.errors import InputError
from rcxl.hosts.calc.dependents import Dependents
from rcxl.xlsx.addresses import with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.sheet import ErrorValue, Formula, Place, Sheet, Value, label

ARRAY_LIMIT = 1_000_000


class Results:
    def __init__(self, book: Book, read: Callable[[Sheet, int, int], Value]) -> None:
        self._book, self._read = book, read
        self._values: dict[Place, Value] = {}
        self.dependents = Dependents(book)
        self.problems: dict[Place, str] = {}
        # An RC_ function's refusal is an error in every program. These cells may have a value in another.
        self.failed: dict[Place, str] = {}
        self.blocked: set[Place] = set()  # arrays whose result found other values in its way

    def read_formula_cells(self) -> None:
        for sheet in self._book.sheets:
            for formula in sheet.formulas.values():
                for cell in formula.cells():
                    self._values[sheet, *cell] = self._read(sheet, *cell)

    def value(self, sheet: Sheet, row: int, column: int) -> Value:
        place = sheet, row, column
        return self._values[place] if place in self._values else self._read(*place)

    def fail(self, place: Place, reason: str) -> None:
        self.failed.setdefault(place, reason)

    def refuse_failed(self, confirmed: Container[Place] = ()) -> None:
        """Make errors of the failed cells and of all that use them, since IFERROR or COUNT would hide one."""
        starts: list[Place] = []
        for sheet, row, column in self.failed:
            formula = sheet.formulas.get((row, column))
            starts += [(sheet, *cell) for cell in (formula.cells() if formula else [(row, column)])]
        users = self.dependents.reached(starts, lambda place: place not in confirmed)
        for place, origin in users.items():
            self.fail(place, f"it uses {label(origin)}, which is refused")
        for place in (*starts, *users):
            if not isinstance(self.value(*place), ErrorValue):
                self._values[place] = ErrorValue("#VALUE!")

    def listed_problems(self) -> list[tuple[str, str]]:
        reasons = self.problems | self.failed
        order = sorted(reasons, key=lambda place: (self._book.sheets.index(place[0]), place[1:]))
        return [(label(place), reasons[place]) for place in order]


def clear_results(sheet: Sheet, formula: Formula) -> None:
    sheet.clear(formula.cell)
    if formula.area is None:
        return
    rows, columns = formula.area.shape
    if rows * columns > ARRAY_LIMIT:
        place = with_sheet(sheet.name, formula.area)
        raise InputError(f"the array formula in {place} exceeds the limit of {ARRAY_LIMIT:,} cells")
    for _, cell in sheet.cells_in(formula.area):
        sheet.clear(cell)
        # Excel gives an empty formula to each cell of a volatile array, which would stand in the array's way.
        cell[:] = [child for child in cell if child.tag != sheet.tag("f") or child.text or child.get("t")]
