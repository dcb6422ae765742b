"""`rcxl calc` ends with each sheet's verdict and what it covers."""

import json

from helpers import RELEASED, beam_book, rcxl_command


def test_the_last_line_is_the_verdict_with_its_scope(tmp_path):
    with beam_book(path := tmp_path / "book.xlsx") as (book, sheet):
        sheet.write_row(
            "A2", ['=IF(RC_SIGMA_B(A1,B1,C1,D1,E1)<=40,"OK","EXCEEDED")', '=""', "Covers bending only."]
        )
        for column, part in zip("ABC", ("verdict", "reason", "scope"), strict=True):
            book.define_name(f"beam_{part}", f"=Beam!${column}$2")
    out = rcxl_command("calc", path, "--set", "A1=3000000").out
    assert out.splitlines()[-2:] == ["Verdicts", "  Beam  EXCEEDED    Covers bending only."]
    assert out.count("Covers") == 1
    assert json.loads(rcxl_command("calc", path, "--json").out)["verdicts"] == [
        {"sheet": "Beam", "key": "beam", "verdict": "OK", "reason": "", "scope": "Covers bending only."}
    ]


def test_a_released_sheet_has_no_scope_of_its_own_and_the_changed_sheet_comes_last():
    out = rcxl_command("calc", RELEASED / "rectangle.xlsx", "--set", "stress_M=").out
    verdict, reason = out.splitlines()[-2:]
    assert verdict.endswith("NO VERDICT  Covers only what this sheet calculates.")
    assert "moment" in reason.lower()
