"""A stored formula as the engine needs it. Those that differ only in cells and texts are rewritten once."""

import re
from typing import Any, NamedTuple

import formualizer

from rcxl.hosts.calc.guards import TAG, beyond_engine
from rcxl.hosts.calc.rewriting import CELL, Mode, Piece, Rewriter, Shape
from rcxl.hosts.call_names import CALL, QUOTED_SHEET
from rcxl.xlsx.addresses import read_area, split_sheet, with_sheet
from rcxl.xlsx.book import Book, Name
from rcxl.xlsx.references import BRACKETS, STRUCTURED, TEXT, sheets_between, table_area
from rcxl.xlsx.sheet import Sheet

EXTERNAL = "it refers to another workbook, whose values rcxl cannot refresh"
UNREADABLE = beyond_engine("read or calculate this formula")

# The first group is a text or a single cell, and the second what only looks as if it held one.
_VARYING = re.compile(
    rf"""({TEXT}|(?<![\w.$:!\]'])(?:'(?:[^':\[]|'')*'!|[\w.]++!)?\$?[A-Z]{{1,3}}\$?\d+(?![\w.(:!\[]))"""
    rf"|({QUOTED_SHEET}|{BRACKETS})"
)
_CALL = re.compile(rf"{CALL}|{QUOTED_SHEET}", re.IGNORECASE)
_WORD = re.compile(
    rf"{TEXT}|{STRUCTURED}|\[\d+\][\w.]*![\w.]+"
    rf"|(?<![\w.$])(?P<word>(?:{QUOTED_SHEET}|[\w.]+!)?[^\W\d][\w.]*)(?![\w.(!$])|{QUOTED_SHEET}"
)
_OF_DELETED_SHEET = re.compile(r"#REF![\w$:]+")
_LINK = re.compile(r"\[\d+\][^!]*!")
_SLOT = re.compile(rf'{CELL}(\d+)|"(\d+)"')
_DEEPEST_NAME = 8


class Prepared(NamedTuple):
    text: str
    functions: frozenset[str]
    may_give_range: bool
    problems: tuple[str, ...]


class Preparer:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._formula_names = {name.name.lower() for name in book.names if self._is_formula(name)}
        self._patterns: dict[object, Prepared] = {}

    def prepare(self, formula: str, sheet: Sheet, array_size: tuple[int, int] | None, tag: str) -> Prepared:
        problems: list[str] = []
        if self._formula_names:
            formula = self._expand_names(formula, sheet, problems, ())
        parts = _VARYING.split(formula)
        fillings = parts[1::3]
        parts[1::3] = [filling and filling[0] == '"' for filling in fillings]
        key = tuple(parts), sheet, array_size
        if key not in self._patterns:
            self._patterns[key] = self._rewrite(_with_slots(parts), sheet, array_size)
        text, functions, may_give_range, found = self._patterns[key]
        return Prepared(text.format(tag, *fillings), functions, may_give_range, (*problems, *found))

    def _rewrite(self, pattern: str, sheet: Sheet, array_size: tuple[int, int] | None) -> Prepared:
        """Its text is a format string for the tag and the fillings."""
        pattern = _CALL.sub(lambda found: f"{found['rcxl']}(" if found["rcxl"] else found[0], pattern)
        pattern = _OF_DELETED_SHEET.sub("#REF!", pattern).strip()
        rewriter: Rewriter = Rewriter(
            lambda text: self._resolve(text, sheet, rewriter.problems), array_size or (1, 1)
        )
        try:
            piece = rewriter.formula(
                formualizer.parse(f"={pattern}").to_dict(),
                Mode.ARRAY if array_size else Mode.PLAIN,
                in_brackets=_is_in_brackets(pattern),
            )
        except (formualizer.ParserError, formualizer.TokenizerError, RecursionError):
            return Prepared("", frozenset(), False, (EXTERNAL if _LINK.search(pattern) else UNREADABLE,))
        text = piece.text.replace("{", "{{").replace("}", "}}").replace(TAG, "{0}")
        text = _SLOT.sub(lambda found: f"{{{found[1] or found[2]}}}", text)
        return Prepared(text, frozenset(rewriter.functions), piece.shape > 0, tuple(rewriter.problems))

    def _resolve(self, text: str, sheet: Sheet, problems: list[str]) -> list[Piece]:
        book = self._book
        if found := table_area(book, text):
            # The engine lacks [#This Row], and takes a table's use of its own columns for a circle.
            home, area, is_this_row = found
            cells = with_sheet(home.name, re.sub(r"([A-Z]+)", r"$\1$", str(area)))
            if not is_this_row:
                return [Piece(cells) if area.shape == (1, 1) else Piece(cells, Shape.RANGE, is_address=True)]
            row, is_wide = f"RCXL_AT(ROW(),{area.top},{area.shape[0]})", area.shape[1] > 1
            return [Piece(f"INDEX({cells},{row},{int(not is_wide)})", Shape.RANGE if is_wide else Shape.ONE)]
        if "[" in text:
            problems.append(UNREADABLE if re.fullmatch(STRUCTURED, text) else EXTERNAL)
        if across := sheets_between(book, text):
            cells = text.rpartition("!")[2]
            return [Piece(with_sheet(each.name, cells), Shape.RANGE, is_address=True) for each in across]
        if (name := book.name(text, sheet)) and book.locate(name.definition):
            text = name.definition  # the engine misses a sheet's own name where it is given with its sheet
        area_or_none = read_area(split_sheet(text)[1])
        is_one = area_or_none.shape == (1, 1) if area_or_none else ":" not in text
        return [Piece(text) if is_one else Piece(text, Shape.RANGE, is_address=True)]

    def _is_formula(self, name: Name) -> bool:
        return not name.is_lambda and (
            not self._book.locate(name.definition) or _is_relative(name.definition)
        )

    def _expand_names(self, formula: str, sheet: Sheet, problems: list[str], outer: tuple[Name, ...]) -> str:
        """Write out the names that stand for formulas, which need the same rewriting as a cell's."""

        def expand(found: re.Match[str]) -> str:
            name = self._book.name(found["word"], sheet) if found["word"] else None
            if name is None or name.name.lower() not in self._formula_names or problems:
                return found[0]
            if name in outer or len(outer) > _DEEPEST_NAME:
                problems.append(f"circular reference or too deep a nesting in the name {name.name}")
            elif _is_relative(name.definition):
                problems.append(beyond_engine(f"follow the name {name.name}, which is relative"))
            elif self._is_formula(name):
                return f"RCXL_NAME({self._expand_names(name.definition, sheet, problems, (*outer, name))})"
            return found[0]

        return _WORD.sub(expand, formula)


def _with_slots(parts: list[Any]) -> str:
    """Every third part tells whether a text stood there, or a cell. Each gets a numbered stand-in."""
    for number, is_text in enumerate(parts[1::3], 1):
        if is_text is not None:
            parts[3 * number - 2] = f'"{number}"' if is_text else f"{CELL}{number}"
    return "".join(filter(None, parts))


def _is_relative(definition: str) -> bool:
    cells = re.findall(r"(?<=[!:])\$?[A-Z]{1,3}\$?\d+(?![\w.(!])", re.sub(TEXT, "", definition))
    return any(cell.count("$") < 2 for cell in cells)


def _is_in_brackets(formula: str) -> bool:
    depth = 0
    for mark in re.sub(QUOTED_SHEET, "", formula)[:-1]:
        depth += (mark == "(") - (mark == ")")
        if depth == 0:
            return False
    return True
