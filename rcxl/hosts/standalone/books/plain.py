"""The plain edition of a workbook: every place that holds a call gets ordinary formulas."""

import contextlib
import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from rcxl.hosts.call_names import WORKINGS
from rcxl.hosts.standalone.books import places, syntax
from rcxl.hosts.standalone.books.operands import (
    REDUCERS,
    BoundToItsPlace,
    Shape,
    Site,
    quoted_sheet,
    whole_text,
)
from rcxl.hosts.standalone.books.places import Index, Rule
from rcxl.hosts.standalone.books.plain_formulas import Formulas, Question
from rcxl.hosts.standalone.books.syntax import Group, Item
from rcxl.hosts.standalone.books.workings import Workings, from_outside
from rcxl.hosts.standalone.graphs.nodes import Uncompilable
from rcxl.hosts.standalone.steps import DEEPEST_NESTING, LONGEST_FORMULA
from rcxl.xlsx.addresses import Area, address, with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.sheet import Formula, Sheet

# A rule over more cells than this is written as one formula, not as steps for each cell.
RULE_CELL_LIMIT = 2000

_NOT_COMPILED = "#NAME?"
_TAKE_RANGES = {*REDUCERS, "HLOOKUP", "INDEX", "LARGE", "LOOKUP", "MATCH", "SMALL", "VLOOKUP"}


class PlainEdition:
    """Changes the book and its index as it is made."""

    def __init__(self, book: Book, index: Index, shapes: dict[Question, Shape]) -> None:
        self._index = index
        self.problems: list[tuple[str, str]] = []
        self.cells: list[tuple[int, Formula]] = []  # that were compiled, each with the number of its sheet
        earlier_rows = earlier.data.findall("{*}row") if (earlier := book.sheet(WORKINGS)) else []
        last_row = max((int(row.attrib["r"]) for row in earlier_rows), default=0)
        self.workings = Workings(book.package.name, last_row)
        self.formulas = Formulas(book, self.workings, shapes)
        taken = {name.name.lower() for name in book.names}
        self._free_names = (name for n in itertools.count(1) if (name := f"rcxl.rule.{n}") not in taken)
        self._compile_names()
        for number, sheet in enumerate(book.sheets):
            self._compile_cells(number, sheet)
            for rule in places.rules_with_calls(sheet):
                self._compile_rule(sheet, rule)
            self._compile_tables(book, sheet)
        if rows := self.workings.rows_xml():
            index.add_rows(WORKINGS, rows)
            index.ask_for_calculation()

    def _attempt(self, label: str, write: Callable[[], str]) -> str:
        try:
            text = write()
            if not _fits(text):
                raise Uncompilable(
                    "with its calls written out, the formula is too long or too deep; split it"
                )
        except Uncompilable as reason:
            self.problems.append((label, str(reason)))
            return _NOT_COMPILED
        return text

    def _compile_names(self) -> None:
        for name in self._index.names():
            if items := syntax.with_calls(name.text):
                self.formulas.start(site := Site(f"the name {name.get('name')}", self._index.scope(name)))
                name.text = self._attempt(site.label, partial(self.formulas.rewritten, items, guarded=True))

    def _compile_cells(self, number: int, sheet: Sheet) -> None:
        masters = {
            place: items
            for place, formula in sheet.formulas.items()
            if formula.master is None and (items := syntax.with_calls(formula.element.text))
        }
        for formula in sheet.formulas.values():
            source = formula.source
            if master := masters.get((source.row, source.column)):
                items = syntax.shifted(master, formula.row - source.row, formula.column - source.column)
                label = with_sheet(sheet.name, address(formula.row, formula.column))
                if formula.element.get("t") == "shared":
                    for key in ("t", "si", "ref"):
                        formula.element.attrib.pop(key, "")
                self.formulas.start(Site(label, sheet, formula.row, formula.column, bool(formula.area)))
                formula.element.text = self._attempt(label, partial(self._cell_formula, formula, items))
                self.cells.append((number, formula))
                sheet.changed = True

    def _cell_formula(self, formula: Formula, items: list[Item]) -> str:
        text = self.formulas.rewritten(items, guarded=True)
        if not _fits(text):
            text = self.formulas.rewritten(items, guarded=False)
        for around in () if formula.area else self._around_ranges(items, ()):
            # A plain formula would take from the workings the one cell that lies in its own row.
            if _TAKE_RANGES.isdisjoint(around):
                raise Uncompilable(
                    "it gives several values in one cell; "
                    "enter it as an array formula, or refer to single cells"
                )
            if around[-1] not in _TAKE_RANGES and "SUMPRODUCT" not in around:
                formula.element.attrib.update({"t": "array", "ref": address(formula.row, formula.column)})
        return text

    def _around_ranges(self, items: Sequence[Item], around: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
        """For each call that gives a range, the functions around it; an empty name stands for operators."""
        inner = around if len(syntax.bare(list(items))) == 1 else (*around, "")
        for item in items:
            if isinstance(item, Group) and not item.is_call:
                for argument in item.arguments:
                    yield from self._around_ranges(argument, (*inner, item.name))
            elif isinstance(item, Group) and self.formulas.gives_range(item):
                yield inner

    def _compile_rule(self, sheet: Sheet, rule: Rule) -> None:
        def rewritten(items: Sequence[Item]) -> str:
            return syntax.text_of(items, lambda call: self._call_in_rule(sheet, rule, call))

        if items := syntax.with_calls(rule.text):
            rule.write(self._attempt(rule.label, partial(rewritten, items)))
            sheet.changed = True

    def _call_in_rule(self, sheet: Sheet, rule: Rule, call: Group) -> str:
        """By way of a name, since a rule of Excel 2007 may not refer to another sheet."""
        top, left = rule.area.top, rule.area.left
        self.formulas.start(Site(rule.label, sheet))
        with contextlib.suppress(BoundToItsPlace):
            return self._name_for(whole_text([self.formulas.place(call)]))
        if math.prod(rule.area.shape) <= RULE_CELL_LIMIT:
            with contextlib.suppress(BoundToItsPlace):
                rows = [
                    [
                        self._result_in(sheet, rule, call, row, column)
                        for column in range(left, rule.area.right + 1)
                    ]
                    for row in range(top, rule.area.bottom + 1)
                ]
                so_far = f"{syntax.absolute(address(top, left))}:{address(top, left)}"
                return f"INDEX({self._name_for(self.workings.block(rows))},ROWS({so_far}),COLUMNS({so_far}))"
        text = self.formulas.in_place(_as_in_a_name(call, sheet, rule.area))
        if not _fits(text):
            raise Uncompilable(f"it is too long for a rule over more than {RULE_CELL_LIMIT:,} cells")
        self._index.define(name := next(self._free_names), text, hidden="1")
        return name

    def _result_in(self, sheet: Sheet, rule: Rule, call: Group, row: int, column: int) -> str:
        (moved,) = syntax.shifted([call], row - rule.area.top, column - rule.area.left)
        assert isinstance(moved, Group)
        self.formulas.start(Site(f"{rule.label}, at {address(row, column)}", sheet, row, column))
        place = self.formulas.place(moved)
        if not isinstance(place, str):
            raise Uncompilable("in a rule, a call on ranges needs absolute references")
        return place

    def _name_for(self, cells: str) -> str:
        self._index.define(name := next(self._free_names), from_outside(cells), hidden="1")
        return name

    def _compile_tables(self, book: Book, sheet: Sheet) -> None:
        """A new row gets the call written out, if it fits, and else no formula."""
        for element in places.table_formulas(book, sheet):
            try:
                element.text = self.formulas.in_place(syntax.parse(element.text or ""))
            except Uncompilable:
                element.text = ""
            if not element.text or not _fits(element.text):
                next(element.iterancestors()).remove(element)


def _as_in_a_name(call: Group, sheet: Sheet, area: Area) -> list[Item]:
    """A name stores relative references as seen from A1. Calc 7 cannot follow one round the sheet's edge,
    so the columns are fixed where the rule has only one.
    """

    def qualified(own_sheet: str, cells: str) -> str:
        cells = re.sub(r"\$?([A-Za-z]+)", r"$\1", cells) if area.left == area.right else cells
        return (own_sheet or f"{quoted_sheet(sheet.name)}!") + cells

    return syntax.shifted(syntax.with_references([call], qualified), 1 - area.top, 1 - area.left)


def _fits(formula: str) -> bool:
    if len(formula) > LONGEST_FORMULA:
        return False
    return formula.count("(") <= DEEPEST_NESTING or syntax.nesting(syntax.parse(formula)) <= DEEPEST_NESTING
