"""The design tables against figures that the sources print."""

import openpyxl
import pytest
from helpers import WORKBOOKS, assert_refused_in_one_line, rcxl_command


@pytest.fixture(scope="module")
def book():
    return openpyxl.load_workbook(WORKBOOKS / "tables.xlsx")


def row_after(sheet, key, column=0):
    return next(
        row[column + 1 :]
        for row in sheet.iter_rows(values_only=True)
        if row[column] == pytest.approx(key, abs=0.0004)
    )


@pytest.mark.parametrize(
    ("tab", "key", "column", "printed"),
    [
        ("Table I", 20, 0, [0.5, 0.833, 2.08, 104.2, 1.25]),
        ("Table I", 78, 6, [0.204, 0.932, 0.951, 12.19, 0.131]),
        ("Universal", 0.4, 0, [1.5, 0.1733, 20 * 0.00578, 20 * 0.667]),
        ("Table II", 20, 0, [111.1, 53.3, 1066, 91.7, 44.0, 880, 72.9, 35.0, 700, 1.25]),
        ("Table III", 0.21, 0, [56.22, 13.11]),
        ("Table IV", 0.12, 0, [33.83, 28.34, 33.83 / 0.12**2, 28.34 / 0.12**2, 0.358, 0.363]),
        ("Table V", 0.05, 0, [13.74, 41.37, 5496, 16548]),
        ("Slabs n = 15", 40, 0, [1000, 0.0390, 0.750, 0.375]),
        ("Slabs n = 10", 40, 0, [1000, (4000 / 7 * 19 / 21) ** -0.5, 4 / 7, 2 / 7]),
        ("Saliger", 50, 0, [1000, 55.1, 2790, 0.0107, 0.53]),
        ("Bars", 30, 0, [9.42, 7.07, 14.14]),
    ],
)
def test_row(book, tab, key, column, printed):
    assert row_after(book[tab], key, column)[: len(printed)] == pytest.approx(printed, rel=0.005)


@pytest.mark.parametrize(
    ("tab", "exact"), [("n3", 0.83148405), ("n4 and n5", 1.03297592), ("n6", 0.858902999)]
)
def test_full_precision(book, tab, exact):
    assert row_after(book[f"Factor {tab}"], 0.55)[3] == pytest.approx(exact, rel=1e-8)


def test_values_only_with_three_kinds_of_chart(book):
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert [sheet.title for sheet in book if sheet._charts] == ["Nomogram", "Leuprecht", "Flange shear"]


def test_other_rules(tmp_path):
    path = tmp_path / "own.xlsx"
    assert rcxl_command("tables", "-o", path, "--n", "10", "--sigma-b", "62,5", "--sigma-e", "1875").code == 0
    own = openpyxl.load_workbook(path)
    assert row_after(own["Table I"], 30)[0] == 0.25
    assert row_after(own["Slabs n = 10"], 62.5)[2:] == pytest.approx([50 * 0.25 / 30, 0.25])
    assert row_after(own["T-beams"], 0.25, 7)[:2] == pytest.approx([625 * 0.125 * 11 / 12, 0])


@pytest.mark.parametrize(
    "options", [("--n", 1), ("--n", 100), ("--n", 1, "--sigma-b", 5, "--sigma-e", 20000)]
)
def test_extreme_rules_still_give_tables(tmp_path, options):
    assert rcxl_command("tables", "-o", tmp_path / "t.xlsx", *options).code == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--n", "0"], "from 1 to 100"),
        (["--n", "nan"], "not a number"),
        (["--sigma-b", "40"], "give both"),
        (["--sigma-b", "1200", "--sigma-e", "40"], "swapped"),
        (["--sigma-b", "-4", "--sigma-e", "1200"], "kg/cm²"),
        (["--sigma-b", "40", "--sigma-e", "1.200"], "ambiguous"),
    ],
)
def test_bad_value(tmp_path, options, cause):
    assert_refused_in_one_line(rcxl_command("tables", "-o", tmp_path / "t.xlsx", *options), cause)
    assert not list(tmp_path.iterdir())
