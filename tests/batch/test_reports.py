"""The two report formats."""

import math

import openpyxl
import pytest
from helpers import SIGMA_B, WORKBOOKS, assert_refused_in_one_line, rcxl_command
from python_calamine import CalamineWorkbook
from sample_members import AS_DRAWN, BEAM, CASES
from schedules import batch_text, table
from workbook_rules import assert_needs_no_repair

import rcxl
from rcxl.sheets.rows import VALUE

RISKY = ["=1+1", "+cmd", "@SUM(A1)", "#N/A", "-3.5", "007", "a\x07b"]


def xlsx_report(folder, members, *options):
    (folder / "s.csv").write_text(table(*members), encoding="utf-8")
    run = rcxl_command("batch", folder / "s.csv", "-o", folder / "r.xlsx", "--units", "kg-cm", *options)
    assert_needs_no_repair(folder / "r.xlsx")
    book = openpyxl.load_workbook(folder / "r.xlsx")
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type in "fe"]
    return run, book


def records(sheet):
    heads, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(heads, row, strict=True)) for row in rows]


def test_workbook_report(tmp_path):
    members = [
        BEAM | {"id": "A", "status": "old"},
        BEAM | {"id": "B", "M": 6e6},
        BEAM | {"id": "C", "h": "9S"},
    ]
    run, book = xlsx_report(tmp_path, members, "--rules", "sbb1915-building")
    assert (run.code, book.sheetnames) == (1, ["Summary", "Members", "Refused"])

    first, _, third = records(book["Members"])
    assert (first["sigma_b [kg/cm²]"], first["fe [cm²]"]) == (pytest.approx(SIGMA_B), 42.41)
    assert (first["status"], first["schedule: status"], third["h [cm]"]) == ("ok", "old", "9S")
    assert (book["Members"].freeze_panes, book["Members"].auto_filter.ref[-1]) == ("B2", "4")
    assert len([rule for cells in book["Members"].conditional_formatting for rule in cells.rules]) == 6 + 2
    (refused,) = records(book["Refused"])
    assert list(refused.values())[:4] == [4, "C", "h", "9S"]

    summary = {row[0]: row[1:] for row in book["Summary"].iter_rows(values_only=True)}
    assert [summary[key][0] for key in ("Schedule", "Program")] == ["s.csv", f"rcxl {rcxl.__version__}"]
    assert [summary[key][0] for key in ("ok", "overstressed", "refused", "≤ 0.75", "> 1.5")] == [1] * 5
    assert list(summary).index("B") < list(summary).index("A")
    assert any("26 November 1915" in str(key) for key in summary)
    assert len(book["Summary"]._charts) == 1


def test_text_stays_text_in_a_workbook(tmp_path):
    members = [BEAM | {"id": text, "=note": text} for text in RISKY] + [BEAM | {"id": "=A1", "M": "=A1"}]
    _, book = xlsx_report(tmp_path, members, "--rules", "sbb1915-road", "--calculation", "=1+1")
    expected = [text.replace("\x07", " ") for text in RISKY]
    assert [(row["id"], row["=note"]) for row in records(book["Members"])[:-1]] == list(
        zip(expected, expected, strict=True)
    )
    assert records(book["Refused"])[0]["value"] == "=A1"


def test_text_stays_text_in_csv(tmp_path):
    typed = table(*[BEAM | {"id": text, "note": 'a, "b"\nc'} for text in RISKY])
    _, rows = batch_text(tmp_path, typed, "--units", "kg-cm")
    assert [row["id"] for row in rows] == ["'=1+1", "'+cmd", "'@SUM(A1)", *RISKY[3:]]
    assert rows[0]["note"] == 'a, "b"\nc'


def test_each_kind_of_member_has_a_page_that_agrees_with_its_row(tmp_path):
    extra = {
        "M": 2e6,
        "b": 150,
        "h": 40,
        "d0": 45,
        "b0": 25,
        "d": 8,
        "fe": 48,
        "fe_c": 9,
        "a_c": 4,
        "Q": 3000,
    }
    extras = [
        extra | more | {"rules": "sbb1915-road"}
        for more in ({}, {"P": 9000}, {"P": 9000, "M": -1e6}, {"M": -1e6})
    ]
    members = [*(member for member, _ in CASES), *extras, *AS_DRAWN]
    members = [member | {"id": f"m/{i}"} for i, member in enumerate(members)]
    _, book = xlsx_report(tmp_path, members, *(f"--calculation={member['id']}" for member in members))
    verdicts = {"overstressed": "EXCEEDED", "incomplete": "INCOMPLETE", "unchecked": "NO VERDICT"}
    for row, page in zip(records(book["Members"]), book.worksheets[3:], strict=True):
        figures = [cells[VALUE - 1] for cells in page.iter_rows(values_only=True)]
        ratios = {name: ratio for name, ratio in row.items() if name.startswith("ratio_") and ratio}
        steels = [ratios.pop(name) for name in ("ratio_steel", "ratio_compression_steel") if name in ratios]
        rating = row["rating"] and math.floor(1000 * row["rating"]) / 1000
        for expected in (*ratios.values(), max(steels, default=None), row["utilisation"], rating):
            assert expected is None or pytest.approx(expected, rel=1e-6) in figures, row["id"]
        if row["sigma_b [kg/cm²]"] is not None:
            assert pytest.approx(row["sigma_b [kg/cm²]"]) in figures, row["id"]
        assert page["A6"].value == verdicts.get(row["status"], "OK")


def test_a_character_code_stays_text_in_a_workbook(tmp_path):
    xlsx_report(tmp_path, [BEAM | {"id": "B_x000D_1", "note": "_x0041__x0042_"}])
    _, row = CalamineWorkbook.from_path(tmp_path / "r.xlsx").get_sheet_by_name("Members").to_python()
    assert {"B_x000D_1", "_x0041__x0042_"} <= set(row)


def test_unknown_member_writes_nothing(tmp_path):
    run = rcxl_command("batch", WORKBOOKS / "schedule.xlsx", "-o", tmp_path / "r.xlsx", "--calculation", "Z9")
    assert_refused_in_one_line(run, "Z9: no member has this id")
    assert not list(tmp_path.iterdir())


def test_example_schedule(tmp_path):
    run = rcxl_command("batch", WORKBOOKS / "schedule.xlsx", "-o", tmp_path / "r.xlsx")
    assert run.code == 0
    assert run.out.startswith("16 members in 17 rows: 10 ok, 2 overstressed, 2 incomplete, 2 designed")
