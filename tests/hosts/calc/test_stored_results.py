"""Fresh results are held against those that a spreadsheet program saved."""

import pytest
from formula_cases import as_calculated, write_cells
from helpers import cached, edit_part, rcxl_command

from rcxl.hosts.calc import ErrorValue, calculate

# A2 stands for a formula that the engine gets wrong: its saved result is not the engine's.
FAULTY = {"A1": 3, "A2": ("=A1*2", 7), "A3": ("=A2+1", 8), "A4": ("=A2>0", True), "B1": ("=A1+1", 4)}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def listed(path, cells, settings=(), **options):
    return [p.cell for p in calculate(as_calculated(write_cells(path, cells, **options)), settings).problems]


def test_a_difference_is_listed_and_becomes_an_error(path):
    run = rcxl_command("calc", as_calculated(write_cells(path, FAULTY)), "-o", path)
    assert run.code == 1
    assert run.err.startswith(
        "Main!A2: unchanged, it comes out as 6 here but was saved as 7; try --engine libreoffice\nMain!A3: "
    )
    assert [cell.value for cell in cached(path)["A"]] == [3, "#VALUE!", "#VALUE!", True]
    assert rcxl_command("calc", path).code == 1


def test_the_file_is_compared_before_its_inputs_change(path):
    calculation = calculate(as_calculated(write_cells(path, FAULTY)), {"A1": 10})
    assert [problem.cell for problem in calculation.problems] == ["Main!A2", "Main!A3", "Main!A4"]
    assert [calculation.value(0, 4, 1), calculation.value(0, 1, 2)] == [ErrorValue("#VALUE!"), 11]


@pytest.mark.parametrize(
    "cell", [('="a"', "b"), ("=1/0", 1), ("=1", "#N/A"), ("=1/0", "#N/A"), ("=1", 1.00001), ('="1"', 1)]
)
def test_each_kind_of_value_can_differ(path, cell):
    assert listed(path, {"A1": cell}) == ["Main!A1"]


def test_each_cell_of_an_array_is_compared(path):
    assert listed(path, {"A1:A2": ("{={1;2}}", 1), "A2": 5})[-1] == "Main!A2"


@pytest.mark.parametrize("first", ["=RC_XI(20,20)", "=stress", "=RAND()", "=TODAY()"])
def test_what_follows_from_an_rc_call_or_a_volatile_function_may_differ(path, first):
    cells = {"A1": (first, 9), "A2": ("=A1*2", 18), "Other!A1": ("=SUM(both)", 27), "B1": ("=1+1", 3)}
    cells |= {"Other!A2": ('=INDIRECT("Main!A1")', 9)}
    names = {"stress": "=RC_XI(20,20)", "both": "=Main!$A$1:$A$2"}
    assert listed(path, cells | {"B1": ("=1+1", 2)}, names=names) == []
    assert "Main!B1" in listed(path, cells, names=names)


def test_an_rc_call_that_agrees_excuses_nothing(path):
    assert listed(path, {"A1": ("=RC_XI(20,20)", 0.5), "A2": ("=A1*2", 3)}) == ["Main!A2"]


@pytest.mark.parametrize(
    "cells",
    [
        {"A1": ("=1/3", 0.333333333333333)},
        {"A1": ('="d = "&1.5', "d = 1,5")},
        {"A1": 1e9, "A2": ("=(A1*1.1-A1-A1*0.1)", 0), "A3": ("=2", 2)},
        {"A1": ("=1+1", 0), "A2": ('="a"', 0)},
        {"A1": ("=2", 2), "rcxl workings!A1": ("=SIGN(0.1+0.2-0.3)", 0)},
    ],
    ids=["15 digits", "decimal comma", "cancellation", "placeholders", "working cells"],
)
def test_no_false_alarm(path, cells):
    assert listed(path, cells) == []


def test_results_that_nobody_calculated_are_not_compared(path):
    assert calculate(write_cells(path, FAULTY)).problems == []
    edit_part(path, "xl/workbook.xml", 'fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"')
    assert calculate(path).problems == []
