"""Runs formualizer over a copy of the workbook that holds no old result, with the catalogue registered."""

import datetime
import functools
import zipfile
from typing import Any

import formualizer

from rcxl.errors import InputError, Refusal
from rcxl.functions import CATALOGUE, Function, cells
from rcxl.hosts.calc import engine_values
from rcxl.hosts.calc.formulas import Preparer
from rcxl.hosts.calc.references import refers_to
from rcxl.hosts.calc.rounding import ROUNDING
from rcxl.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, address, with_sheet
from rcxl.xlsx.book import Book
from rcxl.xlsx.sheet import ErrorValue, Formula, Sheet, Value

ARRAY_LIMIT = 1_000_000

_ERROR_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Circ": "#REF!",
}
_FAILURES = {
    "Circ": "circular reference, here or in a cell that this one uses",
    "Name": "unknown name or function, here or in a cell that this one uses",
    "Spill": "the result needs cells that are not empty",
    **dict.fromkeys(
        ["NImpl", "Calc", "Error", "Cancelled"], "the formula engine cannot read or calculate this formula"
    ),
}
_VALUE_ERROR = engine_values.error("Value")
_NOT_AN_ARRAY = "it gives several values in one cell; enter it as an array formula, or refer to single cells"


class Engine:
    """After construction, `value` gives fresh results and `problems` the reasons for refused cells."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self.problems: dict[tuple[Sheet, int, int], str] = {}
        self._refused_ranges: dict[tuple[Sheet, int, int], list[list[cells.Cell]]] = {}
        copy = self._prepared_copy()
        self._dates = book.dates()
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # threads would only queue for Python's lock
        try:
            config = formualizer.WorkbookConfig(eval_config=settings)
            self._engine = formualizer.Workbook.from_bytes(copy, config=config)
            self._engine.set_temporal_egress("serial")
            self._add_tables()
            for name, function in CATALOGUE.items():
                self._engine.register_function(name, functools.partial(self._call, function))
            for name, rounding in ROUNDING.items():
                self._engine.register_function(name, rounding, allow_override_builtin=True)
            self._engine.register_function("RCXL_FIT", self._fit)
            self._engine.evaluate_all()
        except Exception as error:  # the engine raises many kinds, with no common base
            raise InputError(
                f"{book.package.name} cannot be calculated: {' '.join(str(error).split())}"
            ) from None
        self._place_range_refusals()

    def value(self, sheet: Sheet, row: int, column: int) -> Value:
        value = self._engine.get_value(sheet.name, row, column)
        if isinstance(value, dict):
            if value["kind"] in _FAILURES and (sheet, row, column) not in self.problems:
                self.problems[sheet, row, column] = _FAILURES[value["kind"]]
            return ErrorValue(_ERROR_CODES.get(value["kind"], "#VALUE!"))
        result: Value = float(value) if type(value) is int else value
        return result

    def is_blocked(self, sheet: Sheet, row: int, column: int) -> bool:
        """Whether an array's result found other values in its way."""
        value = self._engine.get_value(sheet.name, row, column)
        return isinstance(value, dict) and value["kind"] == "Spill"

    def _prepared_copy(self) -> bytes:
        preparer = Preparer(self._book)
        originals = []
        for index, sheet in enumerate(self._book.sheets):
            for formula in sheet.formulas.values():
                self._clear_results(sheet, formula)
                element = formula.element
                if formula.master is None:
                    originals.append((formula, element.text, dict(element.attrib) if formula.area else None))
                    element.text = self._prepared_text(preparer, index, formula)
                    if formula.area:
                        element.attrib.clear()
            for formula in sheet.formulas.values():
                if formula.source.problem:
                    self.problems[sheet, formula.row, formula.column] = formula.source.problem
        copy = self._book.package.to_bytes(self._book.changed_parts(), zipfile.ZIP_STORED)
        for formula, text, attributes in originals:
            formula.element.text = text
            if attributes:
                formula.element.attrib.update(attributes)
        return copy

    def _clear_results(self, sheet: Sheet, formula: Formula) -> None:
        sheet.clear(formula.cell)
        if formula.area is None:
            return
        rows, columns = formula.area.shape
        if rows * columns > ARRAY_LIMIT:
            place = with_sheet(sheet.name, formula.area)
            raise InputError(f"the array formula in {place} exceeds the limit of {ARRAY_LIMIT:,} cells")
        for place_in_area in formula.area.cells():
            if (cell := sheet.find(*place_in_area)) is not None:
                sheet.clear(cell)

    def _prepared_text(self, preparer: Preparer, index: int, formula: Formula) -> str:
        base, element = index * LAST_ROW * LAST_COLUMN - LAST_COLUMN - 1, formula.element
        if element.get("t") == "shared":
            tag = f"({base}+ROW()*{LAST_COLUMN}+COLUMN())"
        else:
            tag = str(base + formula.row * LAST_COLUMN + formula.column)
        prepared = preparer.prepare(element.text or "", self._book.sheets[index], tag)
        formula.calls_rcxl, formula.problem = prepared.calls_rcxl, prepared.problem
        if element.get("t") == "dataTable":
            formula.problem = "it is a what-if data table, which the formula engine cannot calculate"
        text = formula.prepared = prepared.text
        if formula.problem:
            text = "#NAME?" if "unknown" in formula.problem else "#REF!"
        return f"RCXL_FIT({tag},{text})" if formula.area or prepared.may_give_range else text

    def _add_tables(self) -> None:
        for name, sheet, area, headers, has_header, has_totals in self._book.tables.values():
            self._engine.add_table(
                name, sheet.name, area, headers, header_row=has_header, totals_row=has_totals
            )

    def _place(self, tag: Any) -> tuple[Sheet, int, int]:
        index, rest = divmod(int(cells.as_grid(tag)[0][0]), LAST_ROW * LAST_COLUMN)
        row, column = divmod(rest, LAST_COLUMN)
        return self._book.sheets[index], row + 1, column + 1

    def _call(self, function: Function, tag: Any, *values: Any) -> Any:
        arguments = [
            v if type(v) is float and v not in self._dates else self._as_cell(v, tag) for v in values
        ]
        result = cells.call(function, arguments)
        if isinstance(result, Refusal):
            self.problems.setdefault(self._place(tag), f"{function.name}: {result}")
            return _VALUE_ERROR
        if not isinstance(result, list):
            return result
        if any(isinstance(cell, Refusal) for row in result for cell in row):
            named = [
                [Refusal(f"{function.name}: {c}") if isinstance(c, Refusal) else c for c in r] for r in result
            ]
            self._refused_ranges.setdefault(self._place(tag), named)
        return [[_VALUE_ERROR if isinstance(cell, Refusal) else cell for cell in row] for row in result]

    def _as_cell(self, value: Any, tag: Any) -> Any:
        if isinstance(value, list):
            return [self._as_cell(item, tag) for item in value]
        if isinstance(value, dict):
            return _ERROR_CODES.get(value["kind"], "#VALUE!")
        # The engine hands a date over as its serial number, which would pass for a depth or a moment.
        if type(value) is float and value in self._dates:
            sheet, row, column = self._place(tag)
            if refers_to(self._book, sheet, sheet.formulas[row, column], self._dates[value]):
                return datetime.date(1899, 12, 30) + datetime.timedelta(min(max(value, 0), 2_900_000))
        return value

    def _fit(self, tag: Any, value: Any) -> Any:
        """The engine spills every range, but an array formula has its size and a plain one a single cell."""
        sheet, row, column = place = self._place(tag)
        formula, grid = sheet.formulas[row, column], cells.as_grid(value)
        height, width = len(grid), len(grid[0])
        if formula.area is None and height * width > 1:
            self.problems[place] = _NOT_AN_ARRAY
            return _VALUE_ERROR
        if (
            formula.area and "cm" in formula.cell.attrib and not formula.problem
        ):  # dynamic: the result sets the size
            formula.area = Area(row, column, row + height - 1, column + width - 1)
        rows, columns = formula.area.shape if formula.area else (1, 1)
        fitted = [[engine_values.item(grid, i, j) for j in range(columns)] for i in range(rows)]
        return fitted if rows * columns > 1 else fitted[0][0]

    def _place_range_refusals(self) -> None:
        """In an array formula each refusal goes to its own cell; elsewhere the first to the formula's."""
        for (sheet, row, column), results in self._refused_ranges.items():
            area = sheet.formulas[row, column].area
            for i, line in enumerate(results):
                for j, result in enumerate(line):
                    if isinstance(result, Refusal):
                        own_cell = area is not None and area.holds(row + i, column + j)
                        place = (sheet, row + i, column + j) if own_cell else (sheet, row, column)
                        self.problems.setdefault(place, str(result))

    def listed_problems(self) -> list[tuple[str, str]]:
        order = sorted(self.problems, key=lambda place: (self._book.sheets.index(place[0]), place[1:]))
        return [(with_sheet(place[0].name, address(*place[1:])), self.problems[place]) for place in order]
