"""Which results the plain edition stores, and where they differ from the add-in's."""

from collections.abc import Iterable

from rcxl.functions.numbers import readings
from rcxl.hosts.calc import Calculation, ErrorValue, Problem
from rcxl.hosts.call_names import WORKINGS
from rcxl.hosts.standalone.books.plain import PlainEdition
from rcxl.hosts.standalone.books.workings import ON_WORKINGS
from rcxl.hosts.standalone.graphs.texts import HOW_TO_WRITE_BARS
from rcxl.xlsx.addresses import address, with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.sheet import Formula, Value

# Calculating more working cells than this would take most of the run. Each program does it on opening.
MOST_CALCULATED = 14_000
UNREAD_TEXT = (
    f"formulas cannot read a text among its inputs; type numbers as numbers and, {HOW_TO_WRITE_BARS}"
)


def add_in_will_do(book: Book, edition: PlainEdition) -> bool:
    """Whether a large book may keep the add-in's results: nothing in it is read by the add-in alone."""
    if edition.workings.cell_count <= MOST_CALCULATED or edition.problems or edition.formulas.reads_free_text:
        return False
    # The add-in's results do not cover a spill's new size, or steps added to those of an earlier run.
    if book.sheet(WORKINGS) or any(
        "cm" in array.cell.attrib for sheet in book.sheets for array in sheet.arrays
    ):
        return False
    holders = [
        item for part in book.package.related(book.part, "sharedStrings") for item in book.package.parse(part)
    ]
    for sheet in book.sheets:
        holders += sheet.data.xpath("*/*[@t='str' or @t='inlineStr']")
    texts = {"".join(holder.itertext("{*}t", "{*}v", with_tail=False)) for holder in holders}
    return not any(map(readings, texts))


def store(book: Book, add_in: Calculation) -> None:
    for number, sheet in enumerate(book.sheets):
        for formula in sheet.formulas.values():
            for place in _places(formula):
                cell = sheet.cell(*place) if formula.area else formula.cell
                sheet.clear(cell)
                value = add_in.value(number, *place)
                sheet.store(cell, 0.0 if value is None else value, cached=True)


def is_large_and_untouched(book: Book) -> bool:
    """Whether this is such a book as it was written: any program that saves it fills the working cells."""
    return bool(book.sheet(WORKINGS)) and all(
        (formula.cell.find("{*}v") is None) == (sheet.name == WORKINGS)
        for sheet in book.sheets
        for formula in sheet.formulas.values()
    )


def _places(formula: Formula) -> Iterable[tuple[int, int]]:
    return formula.area.cells() if formula.area else [(formula.row, formula.column)]


def differences(
    book: Book, edition: PlainEdition, add_in: Calculation, compiled: Calculation
) -> list[Problem]:
    problems = [problem for problem in compiled.problems if not problem.cell.startswith(ON_WORKINGS)]
    for sheet, formula in edition.cells:
        for cell in _places(formula):
            if _is_lost(add_in.value(sheet, *cell), compiled.value(sheet, *cell)):
                problems.append(Problem(with_sheet(book.sheets[sheet].name, address(*cell)), UNREAD_TEXT))
    return problems


def _is_lost(original: Value, compiled: Value) -> bool:
    """Also where IFERROR has put a text or 0 in the error's place."""
    if isinstance(original, float):
        return not isinstance(compiled, float) or (compiled == 0 and abs(original) > 1e-6)
    return isinstance(compiled, ErrorValue) and not isinstance(original, ErrorValue)
