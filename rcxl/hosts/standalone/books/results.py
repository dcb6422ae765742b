"""Which results the plain edition stores, and where they differ from the add-in's."""

from rcxl.functions.numbers import readings
from rcxl.hosts.calc import Calculation, ErrorValue, Problem
from rcxl.hosts.calc.stored import was_calculated
from rcxl.hosts.call_names import WORKINGS
from rcxl.hosts.standalone.books.plain import PlainEdition
from rcxl.hosts.standalone.graphs.texts import HOW_TO_WRITE_BARS
from rcxl.xlsx.addresses import address, with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Package
from rcxl.xlsx.sheet import Sheet, Value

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
    return not holds_numbers_as_text(book)


def holds_numbers_as_text(book: Book) -> bool:
    holders = [
        item for part in book.package.related(book.part, "sharedStrings") for item in book.package.parse(part)
    ]
    for sheet in book.sheets:
        holders += sheet.data.xpath("*/*[@t='str' or @t='inlineStr']")
    texts = {"".join(holder.itertext("{*}t", "{*}v", with_tail=False)) for holder in holders}
    return any(map(readings, texts))


def store(book: Book, add_in: Calculation) -> None:
    for number, sheet in enumerate(book.sheets):
        for formula in sheet.formulas.values():
            for place in formula.cells():
                cell = sheet.cell(*place) if formula.area else formula.cell
                sheet.clear(cell)
                value = add_in.value(number, *place)
                sheet.store(cell, 0.0 if value is None else value, cached=True)


def without_doubted(data: bytes, name: str, add_in: Calculation, compiled: Calculation) -> bytes:
    """Only the original has saved results that can show the engine wrong. Such a cell stores an error."""
    doubted = [place for place in add_in.failed if not isinstance(compiled.value(*place), ErrorValue)]
    if not doubted:
        return data
    book = Book(Package(data, name))
    for number, *place in doubted:
        sheet = book.sheets[number]
        sheet.clear(cell := sheet.cell(*place))
        sheet.store(cell, add_in.value(number, *place), cached=True)
    return book.package.to_bytes(book.changed_parts())


def is_as_written(book: Book) -> bool:
    """Whether this edition wrote the book, and no program has saved it since."""
    own_sheets = (sheet for sheet in book.sheets if sheet.name != WORKINGS)
    return bool(book.sheet(WORKINGS)) and not was_calculated(book) and all(map(_has_results, own_sheets))


def is_large(book: Book) -> bool:
    """Whether its working cells were left for a program to fill."""
    return not all(map(_has_results, book.sheets))


def _has_results(sheet: Sheet) -> bool:
    return all(formula.cell.findtext("{*}v") or formula.cell.get("t") for formula in sheet.formulas.values())


def differences(
    book: Book, edition: PlainEdition, add_in: Calculation, compiled: Calculation
) -> list[Problem]:
    problems = list(compiled.problems)
    for sheet, formula in edition.cells:
        for cell in formula.cells():
            if _is_lost(add_in.value(sheet, *cell), compiled.value(sheet, *cell)):
                problems.append(Problem(with_sheet(book.sheets[sheet].name, address(*cell)), UNREAD_TEXT))
    return problems


def _is_lost(original: Value, compiled: Value) -> bool:
    """Also where IFERROR has put a text or 0 in the error's place."""
    if isinstance(original, float):
        return not isinstance(compiled, float) or (compiled == 0 and abs(original) > 1e-6)
    return isinstance(compiled, ErrorValue) and not isinstance(original, ErrorValue)
