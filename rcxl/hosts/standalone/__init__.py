"""Compiles a workbook's RC_ calls into the spreadsheet's own formulas, so that it needs no add-in.

`graphs` traces and simplifies a declaration, `steps` spells the graph as formulas, and `books` puts those
into a workbook, as working cells or as LAMBDAs.
"""

import math
from pathlib import Path
from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.files import read_input
from rcxl.functions import CATALOGUE
from rcxl.hosts.calc import Calculation, ErrorValue, Problem, calculate_bytes
from rcxl.hosts.standalone.books.lambdas import Usage
from rcxl.hosts.standalone.books.operands import Shape
from rcxl.hosts.standalone.books.places import Index
from rcxl.hosts.standalone.books.plain import PlainEdition
from rcxl.hosts.standalone.books.plain_formulas import Question
from rcxl.hosts.standalone.books.workings import ON_WORKINGS, WORKINGS
from rcxl.hosts.standalone.graphs.texts import HOW_TO_WRITE_BARS, is_free_text
from rcxl.xlsx.addresses import address, position, with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.links import drop_unused_addin_link
from rcxl.xlsx.package import UNPACKED_LIMIT, Package
from rcxl.xlsx.sheet import Value

__all__ = ["WORKINGS", "Standalone", "compile_bytes", "compile_workbook"]

_NEEDS_ADD_IN = (
    f"formulas cannot read a text among its inputs; type numbers as numbers and, {HOW_TO_WRITE_BARS}"
)


class Standalone(NamedTuple):
    data: bytes
    problems: list[Problem]  # calls that were not compiled and, if results were stored, refused cells
    working_cells: int = 0
    functions: int = 0  # that became LAMBDAs


def compile_workbook(path: str | Path, *, as_lambda: bool = False) -> Standalone:
    return compile_bytes(read_input(Path(path), UNPACKED_LIMIT), str(path), as_lambda=as_lambda)


def compile_bytes(
    data: bytes, name: str, *, as_lambda: bool = False, store_results: bool = True
) -> Standalone:
    """Without `store_results`, cells keep their old results, and the working cells have none."""
    return (_lambda_edition if as_lambda else _plain_edition)(data, name, store_results)


def _plain_edition(data: bytes, name: str, store_results: bool) -> Standalone:
    book, edition, compiled = _compile_plain(data, name)
    problems = list(map(Problem._make, edition.problems))
    if store_results:
        calculation = calculate_bytes(compiled, name)
        problems += [problem for problem in calculation.problems if not problem.cell.startswith(ON_WORKINGS)]
        problems = _differences(data, book, edition, calculation) + problems
        compiled = calculation.to_bytes()
    return Standalone(compiled, _one_each(edition.problems, problems), edition.workings.cell_count)


def _compile_plain(data: bytes, name: str) -> tuple[Book, PlainEdition, bytes]:
    """Once, unless the size of some arguments must first be calculated."""
    shapes: dict[Question, Shape] = {}
    while True:
        book = Book(Package(data, name))
        index = Index(book)
        Usage().take_earlier_names(index)
        edition = PlainEdition(book, index, shapes)
        compiled = _saved(book, index)
        if not edition.formulas.questions:
            return book, edition, compiled
        calculation = calculate_bytes(compiled, name)
        sheet = next(
            (i for i, sheet in enumerate(book.sheets) if sheet is book.sheet(WORKINGS)), len(book.sheets)
        )
        for question, cells in edition.formulas.questions.items():
            counts = (calculation.value(sheet, *position(cell)) for cell in cells)
            rows, columns = (max(int(count), 1) if isinstance(count, float) else 1 for count in counts)
            shapes[question] = rows, columns


def _differences(data: bytes, book: Book, edition: PlainEdition, compiled: Calculation) -> list[Problem]:
    """An error value tells no reason, so the add-in is asked wherever a refusal may be at hand."""
    places = [
        (sheet, *place)
        for sheet, formula in edition.cells
        for place in (formula.area.cells() if formula.area else [(formula.row, formula.column)])
    ]
    has_errors = any(isinstance(compiled.value(*place), ErrorValue) for place in places)
    if not (has_errors or edition.formulas.reads_free_text or (places and book.dates())):
        return []
    original = calculate_bytes(data, book.package.name)
    return original.problems + [
        Problem(with_sheet(book.sheets[sheet].name, address(*cell)), _NEEDS_ADD_IN)
        for sheet, *cell in places
        if _is_lost(original.value(sheet, *cell), compiled.value(sheet, *cell))
    ]


def _is_lost(original: Value, compiled: Value) -> bool:
    if isinstance(original, float):
        return not isinstance(compiled, float) or (
            compiled == 0 and not math.isclose(original, 0, abs_tol=1e-6)
        )
    return isinstance(compiled, ErrorValue) and not isinstance(original, ErrorValue)


def _lambda_edition(data: bytes, name: str, store_results: bool) -> Standalone:
    book, usage, problems = Book(Package(data, name)), Usage(), []
    index = Index(book)
    usage.take_earlier_names(index)
    usage.take_calls(book, index)
    usage.define(index)
    compiled = _saved(book, index)
    if store_results:
        calculation = calculate_bytes(compiled, name)
        compiled, problems = calculation.to_bytes(), calculation.problems
        if any(is_free_text(argument) for used in usage.called for argument in CATALOGUE[used].arguments):
            problems = problems + _unread_bars(data, name)
    return Standalone(compiled, _one_each(usage.problems, problems), functions=len(usage.called))


def _unread_bars(data: bytes, name: str) -> list[Problem]:
    """The engine cannot run a LAMBDA, but the plain edition reads a cell's bars with the same steps."""
    try:
        problems = _plain_edition(data, name, store_results=True).problems
    except InputError:  # too large for that edition
        return []
    return [problem for problem in problems if problem.reason == _NEEDS_ADD_IN]


def _saved(book: Book, index: Index) -> bytes:
    index.save()
    drop_unused_addin_link(book)
    return book.package.to_bytes(book.changed_parts())


def _one_each(uncompiled: list[tuple[str, str]], others: list[Problem]) -> list[Problem]:
    reasons: dict[str, str] = {}
    for cell, reason in (*uncompiled, *others):
        reasons.setdefault(cell, reason)
    return list(map(Problem._make, reasons.items()))
