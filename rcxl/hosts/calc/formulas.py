"""A stored formula as the engine needs it: plain RC_ names, each call tagged with the cell that makes it."""

import functools
import re
from typing import NamedTuple

import formualizer

from rcxl.errors import Refusal
from rcxl.functions import find_function
from rcxl.hosts.calc.rounding import ROUNDING
from rcxl.hosts.call_names import CALL, QUOTED_SHEET
from rcxl.xlsx.addresses import with_sheet
from rcxl.xlsx.book import Book, Name
from rcxl.xlsx.sheet import Sheet

_TEXT = r'"(?:[^"]|"")*"'
SPILL_REFERENCE = r"_xlfn\.ANCHORARRAY\((?P<spill>[^()]+)\)"
_TOKEN = re.compile(
    rf"""{_TEXT}
    | {CALL}
    | (?P<external>\[\d+\][\w.]*!|'[^'"]*\[[^'"]*\](?:[^']|'')*'!)
    | {QUOTED_SHEET}
    | {SPILL_REFERENCE}
    | (?<![\w.])(?P<table>[\w.]+)\[\[\#This\ Row\],\ ?\[(?P<column>(?:'.|[^\[\]])+)\]\]
    | (?<![\w.])(?P<other>[^\W\d][\w.]*)\(""",
    re.IGNORECASE | re.VERBOSE,
)
_WORD = re.compile(
    rf"{_TEXT}|\[[^\]]*\]|(?<![\w.$])(?P<word>(?:{QUOTED_SHEET}|[\w.]+!)?[^\W\d][\w.]*)(?![\w.(!$])"
)
_PUNCTUATION = re.compile(rf"{_TEXT}|{QUOTED_SHEET}|\[[^\]]*\]|[\w.]*\(|[{{}}),]")
_GAP = re.compile(r"\(\s*,|,\s*[,)]")
_EXPONENT_FORMAT = re.compile(r'(?<![\w.])TEXT\(.*"[^"]*[0#]E[-+][0#]', re.IGNORECASE)
_MAY_GIVE_RANGE = re.compile(r"[:{#\[]|_xlfn|offset\(|indirect\(", re.IGNORECASE)


class Prepared(NamedTuple):
    text: str
    calls_rcxl: bool
    may_give_range: bool
    problem: str


class Preparer:
    def __init__(self, book: Book) -> None:
        self._book = book
        ranges = [
            n for n in book.names if not (found := book.locate(n.definition)) or found[1].shape != (1, 1)
        ]
        self._wide_names = {name.name.lower() for name in ranges}

    def prepare(self, formula: str, sheet: Sheet, tag: str) -> Prepared:
        problems: list[str] = []
        calls = 0

        def rewrite(found: re.Match[str]) -> str:
            nonlocal calls
            if name := found["rcxl"]:
                calls += 1
                problems.extend(_unknown_rcxl(name.upper()))
                has_arguments = not found.string[found.end() :].lstrip().startswith(")")
                return f"{name.upper()}({tag}{',' if has_arguments else ''}"
            if found["external"]:
                problems.append("it refers to another workbook, whose values rcxl cannot refresh")
            elif found["table"]:
                return self._this_row(found["table"], found["column"]) or found[0]
            elif found["spill"]:
                return found["spill"] + "#"
            elif name := found["other"]:
                if name.lower() == "_xlfn.single":
                    return "@("
                if (
                    not name.startswith("_xlpm.")
                    and not self._book.name(name, sheet)
                    and not _is_built_in(name)
                ):
                    problems.append(f"unknown function {name}")
                if (plain := name.upper().removeprefix("_XLFN.")) in ROUNDING:
                    return f"{plain}("
            return found[0]

        may_give_range = bool(_MAY_GIVE_RANGE.search(formula))
        if self._wide_names:
            words = (
                found["word"].rpartition("!")[2].lower() for found in _WORD.finditer(formula) if found["word"]
            )
            if not self._wide_names.isdisjoint(words):
                may_give_range = True
                formula = self._expand_names(formula, sheet, problems, ())
        text = _TOKEN.sub(rewrite, formula)
        if _GAP.search(text):
            text = _fill_gaps(text)
        if _EXPONENT_FORMAT.search(text):
            problems.append("the formula engine cannot write an exponent with TEXT")
        return Prepared(text, calls > 0, may_give_range, problems[0] if problems else "")

    def _this_row(self, table_name: str, header: str) -> str:
        """The engine lacks [#This Row], and takes a table's use of its own columns for a circle."""
        table = self._book.tables.get(table_name.lower())
        headers = [text.lower() for text in table.headers] if table else []
        header = re.sub("'(.)", r"\1", header).lower()
        if table is None or header not in headers:
            return ""
        column = table.area.left + headers.index(header)
        cells = re.sub(r"([A-Z]+)", r"$\1$", str(table.area._replace(left=column, right=column)))
        return "@" + with_sheet(table.sheet.name, cells)

    def _expand_names(self, formula: str, sheet: Sheet, problems: list[str], outer: tuple[Name, ...]) -> str:
        """Write out the names that stand for RC_ formulas, since the engine drops those."""

        def expand(found: re.Match[str]) -> str:
            name = self._book.name(found["word"], sheet) if found["word"] else None
            if name is None or self._book.locate(name.definition) or problems:
                return found[0]
            if name in outer or len(outer) > 8:
                problems.append(f"circular reference or too deep a nesting in the name {name.name}")
                return found[0]
            expanded = self._expand_names(name.definition, sheet, problems, (*outer, name))
            return f"({expanded})" if re.search(r"RC_\w+\(|\[\d+\]", expanded, re.IGNORECASE) else found[0]

        return _WORD.sub(expand, formula)


def _fill_gaps(formula: str) -> str:
    """The engine passes an argument that is left out as 0, which would be a moment or a web width."""
    callers: list[list[str]] = [[""]]  # each open bracket, and its commas so far

    def fill(found: re.Match[str]) -> str:
        mark = found[0]
        if mark.endswith(("(", "{")):
            callers.append([mark.upper()])
        elif mark in (")", "}") and len(callers) > 1:
            callers.pop()
        elif mark == ",":
            callers[-1].append(mark)
            name, *commas = callers[-1]
            if formula[found.end() :].lstrip()[:1] in (",", ")"):
                is_step = name.endswith((".MATH(", ".PRECISE(", "ISO.CEILING(")) and len(commas) == 1
                return ',""' if name.startswith("RC_") else ",1" if is_step else mark
        return mark

    return _PUNCTUATION.sub(fill, formula)


@functools.cache
def _unknown_rcxl(name: str) -> tuple[str, ...]:
    try:
        find_function(name)
    except Refusal as reason:
        return (f"unknown function {name}; {str(reason).partition('; ')[2]}",)
    return ()


@functools.cache
def _is_built_in(name: str) -> bool:
    """Asked of the engine beforehand, because IFERROR would hide a function that it lacks."""
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    probe.set_formula("probe", 1, 1, f"={name}()")
    try:
        result = probe.evaluate_cell("probe", 1, 1)
    except formualizer.ExcelEvaluationError:
        return False
    return not (isinstance(result, dict) and result["kind"] == "Name")
