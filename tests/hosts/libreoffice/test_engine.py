"""`rcxl calc --engine libreoffice`, with a real Calc. It starts slowly, so a workbook holds many cases."""

import json
import sys

import openpyxl
import pytest
from formula_cases import CASES, as_calculated, write_case, write_cells
from helpers import RELEASED, SIGMA_B, assert_refused_in_one_line, cached, near, parts, rcxl_command

from rcxl.hosts.calc import ErrorValue, calculate, calculate_bytes
from rcxl.hosts.calc.stored import StoredResults
from rcxl.hosts.libreoffice import headless
from rcxl.hosts.libreoffice.engine import libreoffice_results
from rcxl.hosts.standalone import compile_workbook
from rcxl.xlsx.addresses import position
from rcxl.xlsx.book import Book
from rcxl.xlsx.package import Package

ENGINE = ("--engine", "libreoffice")


def test_calc_gives_what_the_built_in_engine_refuses(libreoffice, tmp_path):
    paths = {write_case(tmp_path / f"{i}.xlsx", case): case for i, case in enumerate(CASES)}
    refused = {p: case for p, case in paths.items() if calculate(p).problems and "MACRO" not in str(case)}
    assert len(refused) == 9
    for case, data in zip(
        refused.values(), headless.recalculated(*(p.read_bytes() for p in refused)), strict=True
    ):
        book = Book(Package(data, "saved"))
        assert book.value(book.sheets[0].find(*position(case["cell"]))) == near(case["right"], 1e-6)


@pytest.fixture(scope="module")
def mixed(libreoffice, tmp_path_factory):
    cells = {
        "A1": 1000,
        "A2": ("=INDEX(MMULT(A1:A1,{2755}),1,1)", 5),
        "A3": ("=[1]!RC_SIGMA_B(A2,40,95,42.41,20)", 5),
        "A4": ('=IF(A3>40,"high","low")', "stale"),
        "A5": "=A3>40",
        "A6:A7": "{=RC_XI({20;60},20)}",
        "B1": "=RC_XI(-1,20)",
        "B2": "=IFERROR(RC_XI(-2,20),0)",
        "B3": "=RC_XI(-MDETERM({1}),20)",
        "B4": "=IFERROR(MYMACRO(1),0)",
        "B5": "=COUNT(B4)",
        "B6": ("=[2]Loads!A1", 5),
        "B7": "=B7+1",
        "B8": "=RC_SIGMAB(1)",
        "B9": '=PRODUCT("seven")',
        "C1": "=1/0",
    }
    path = as_calculated(write_cells(tmp_path_factory.mktemp("engine") / "book.xlsx", cells))
    calculation = calculate(path, {"A1": 2000}, engine=libreoffice_results)
    calculation.save(out := path.with_name("out.xlsx"))
    return calculation, path, out


def test_results_are_stored_beside_the_formulas_as_typed(mixed):
    _, path, out = mixed
    expected = [2000, 5510000, pytest.approx(2 * SIGMA_B), "high", True, 0.5, 0.25]
    assert [cell.value for cell in cached(out)["A"][:7]] == expected
    sheet = openpyxl.load_workbook(out).active
    assert [sheet["A3"].value, sheet["B6"].value] == ["=[1]!RC_SIGMA_B(A2,40,95,42.41,20)", "=[2]Loads!A1"]
    assert [name for name, data in parts(out).items() if parts(path)[name] != data] == [
        "xl/worksheets/sheet1.xml"
    ]


def test_refusals_keep_their_reasons(mixed):
    calculation = mixed[0]
    causes = ["gamma = -1", "gamma = -2", "RC_WHY", "unknown function MYMACRO", "it uses Main!B4"]
    causes += ["another workbook", "circular", "RC_SIGMAB", "where the built-in engine gives a value"]
    assert [problem.cell for problem in calculation.problems] == [f"Main!B{row}" for row in range(1, 10)]
    for row, (problem, cause) in enumerate(zip(calculation.problems, causes, strict=True), start=1):
        assert cause in problem.reason
        assert isinstance(calculation.value(0, row, 2), ErrorValue) == (row != 2)


def test_a_released_template_through_the_command(libreoffice, tmp_path):
    options = ("--set", "stress_M=55.1", "--json", "--values", "-o", tmp_path / "out.xlsx")
    run = rcxl_command("calc", RELEASED / "rectangle.xlsx", *options, *ENGINE)
    results = json.loads(run.out)["results"]
    assert (run.code, results["stress_verdict"]) == (0, "EXCEEDED")
    assert results["stress_sigma_b"] == pytest.approx(2 * SIGMA_B)
    assert b"RC_SIGMA_B(" not in parts(tmp_path / "out.xlsx")["xl/worksheets/sheet1.xml"]


def test_a_plain_edition_that_calc_saved_raises_no_false_alarm(libreoffice):
    compiled = compile_workbook(RELEASED / "axial.xlsx")
    (saved,) = headless.recalculated(compiled.data)
    assert len(StoredResults(Book(Package(saved, "saved"))).values) > compiled.working_cells > 100
    assert calculate_bytes(saved, "saved").problems == []


@pytest.mark.skipif(sys.platform == "win32", reason="stands in for LibreOffice with a shell script")
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (None, "needs LibreOffice"),
        ("echo no display >&2", "It says: no display"),
        ("sleep 60", "did not finish"),
    ],
)
def test_a_libreoffice_that_does_not_answer(tmp_path, monkeypatch, script, cause):
    program = tmp_path / "soffice"
    program.write_text(f"#!/bin/sh\n{script}")
    program.chmod(0o755)
    monkeypatch.setattr(headless, "find_program", lambda _: script and str(program))
    monkeypatch.setattr(headless, "_PATIENCE", 1)
    book, out = write_cells(tmp_path / "book.xlsx", {"A1": "=1"}), tmp_path / "out.xlsx"
    assert_refused_in_one_line(rcxl_command("calc", book, "-o", out, *ENGINE), cause)
    assert not out.exists()
