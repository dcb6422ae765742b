"""Which cells a formula refers to."""

from collections.abc import Iterator

import formualizer

from rcxl.xlsx.addresses import Area
from rcxl.xlsx.book import Book
from rcxl.xlsx.sheet import Formula, Sheet


def refers_to(book: Book, sheet: Sheet, formula: Formula, places: list[tuple[Sheet, int, int]]) -> bool:
    return any(
        its_sheet is place[0] and area.holds(*place[1:])
        for its_sheet, area in _areas(book, sheet, formula)
        for place in places
    )


def _areas(book: Book, sheet: Sheet, formula: Formula) -> Iterator[tuple[Sheet | None, Area]]:
    source = formula.source

    def shifted(cell: formualizer.CellRef) -> tuple[int, int]:
        down, right = formula.row - source.row, formula.column - source.column
        return cell.row + (0 if cell.abs_row else down), cell.col + (0 if cell.abs_col else right)

    for token in formualizer.tokenize(f"={source.prepared}").tokens():
        if token.subtype != formualizer.TokenSubType.Range:
            continue
        if name := book.name(token.value, sheet):
            if found := book.locate(name.definition):
                yield found
            continue
        for reference in formualizer.parse(f"={token.value}").walk_refs():
            its_sheet = book.sheet(getattr(reference, "sheet", None) or sheet.name)
            if isinstance(reference, formualizer.CellRef):
                yield its_sheet, Area(*shifted(reference), *shifted(reference))
            elif isinstance(reference, formualizer.RangeRef) and reference.start and reference.end:
                yield its_sheet, Area(*shifted(reference.start), *shifted(reference.end))
