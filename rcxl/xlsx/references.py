"""Which cells a formula refers to: by address, by name, through a table or across sheets."""

import re
from collections.abc import Iterator

from rcxl.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, column_number
from rcxl.xlsx.book import Book, Name
from rcxl.xlsx.sheet import Formula, Sheet

TEXT = r'"(?:[^"]|"")*"'
BRACKETS = r"\[(?:'.|\[(?:'.|[^\[\]'])*\]|[^\[\]'])*\]"
STRUCTURED = rf"(?<![\w.])[\w.]+{BRACKETS}"
SPILL_REFERENCE = r"_xlfn\.ANCHORARRAY\((?P<spill>[^()]+)\)"

_CORNER = r"\$?[A-Z]{1,3}\$?\d+"
_REFERENCE = re.compile(
    rf"""{TEXT} | (?P<table>{STRUCTURED})
    | (?<![\w.$\]])(?P<sheets>'(?:[^']|'')*'!|[\w.]+(?::[\w.]+)?!)?
      (?: (?P<cells>{_CORNER}(?::{_CORNER})? | \$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}} | \$?\d+:\$?\d+)
        | (?P<word>[^\W\d][\w.]*) )(?![\w.(!])""",
    re.VERBOSE | re.IGNORECASE,
)
_PARTS_OF_CORNER = re.compile(r"(\$(?=[A-Z]))?([A-Z]*)(\$?)(\d*)", re.IGNORECASE)
_SPECIFIER = re.compile(r"\[((?:'.|[^\[\]'])+)\]")
_OF_A_TABLE = re.compile(
    rf"{TEXT}|'(?:[^']|'')*'!|(?<![\w.])(?P<table>[\w.]*)(?P<parts>{BRACKETS})(?![\w.!])"
)
_BARE_COLUMN = re.compile(r"(?<=[^']\],) *([^\[\]]+)\]$")


def with_table_names(book: Book, sheet: Sheet, formula: Formula) -> str:
    """The formula's text as Excel saves it. A script may write [kg] in the table, or Bars[[#Totals],kg]."""
    text = formula.element.text or ""
    if "[" not in text:
        return text
    tables = (table for table in book.tables.values() if table.sheet is sheet)
    own = next((table.name for table in tables if table.area.holds(formula.row, formula.column)), "")

    def in_full(found: re.Match[str]) -> str:
        if not found["parts"]:
            return found[0]
        return (found["table"] or own) + _BARE_COLUMN.sub(r"[\1]]", found["parts"])

    return _OF_A_TABLE.sub(in_full, text)


def referred_to(book: Book, sheet: Sheet, formula: Formula) -> Iterator[tuple[Sheet, Area]]:
    """All that stands in the formula and its names. Where OFFSET or INDIRECT lead cannot be told."""
    source = formula.source
    shift = formula.row - source.row, formula.column - source.column
    texts, seen = [with_table_names(book, sheet, source)], set[Name]()
    while texts:
        for found in _REFERENCE.finditer(texts.pop()):
            if found["cells"]:
                homes = [*sheets_between(book, found[0]), _home(book, found["sheets"], sheet)]
                yield from ((home, _shifted(found["cells"], *shift)) for home in homes if home)
            elif found["word"] and (name := book.name(found[0], sheet)):
                if name not in seen:
                    seen.add(name)
                    texts.append(name.definition)
            elif found.lastgroup and (in_table := table_area(book, found[0])):
                home, area, is_this_row = in_table
                yield home, area._replace(top=formula.row, bottom=formula.row) if is_this_row else area


def _home(book: Book, prefix: str | None, own: Sheet) -> Sheet | None:
    return book.sheet(_unquoted(prefix[:-1])) if prefix else own


def _unquoted(name: str) -> str:
    return name[1:-1].replace("''", "'") if name.startswith("'") else name


def _shifted(cells: str, down: int, right: int) -> Area:
    rows, columns = [], []
    for corner in cells.split(":"):
        parts = _PARTS_OF_CORNER.fullmatch(corner)
        assert parts
        if parts[2]:
            columns.append(column_number(parts[2]) + (0 if parts[1] else right))
        if parts[4]:
            rows.append(int(parts[4]) + (0 if parts[3] else down))
    rows, columns = rows or [1, LAST_ROW], columns or [1, LAST_COLUMN]
    return Area(min(rows), min(columns), max(rows), max(columns))


def sheets_between(book: Book, reference: str) -> list[Sheet]:
    """The sheets of a reference such as North:South!A1; none for any other."""
    first, colon, last = _unquoted(reference.rpartition("!")[0]).partition(":")
    ends = [book.sheets.index(sheet) for name in (first, last) if colon and (sheet := book.sheet(name))]
    return book.sheets[min(ends) : max(ends) + 1] if len(ends) == 2 else []


def table_area(book: Book, reference: str) -> tuple[Sheet, Area, bool] | None:
    """For a reference such as Bars[[#This Row],[kg]]: its cells, and whether one row of them is meant."""
    name, bracket, inside = reference.partition("[")
    table = book.tables.get(name.lower())
    if table is None:
        return None
    specifiers = [text.lower() for text in _SPECIFIER.findall(bracket + inside)]
    items = [text for text in specifiers if text.startswith("#")] or ["#data"]
    wanted = [re.sub("'(.)", r"\1", text) for text in specifiers if not text.startswith("#")]
    headers = [header.lower().replace("_x000a_", "\n") for header in table.headers]
    top, left, bottom, right = table.area
    data = [top + table.has_header, bottom - table.has_totals]
    rows_of = {"#all": [top, bottom], "#data": data, "#this row": data}
    rows_of |= {"#headers": [top] * table.has_header, "#totals": [bottom] * table.has_totals}
    rows = [row for item in items for row in rows_of.get(item, [])]
    if not rows or not set(wanted) <= set(headers):
        return None
    columns = [left + headers.index(header) for header in wanted] or [left, right]
    return table.sheet, Area(min(rows), min(columns), max(rows), max(columns)), "#this row" in items
