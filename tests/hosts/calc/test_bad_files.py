"""What `rcxl calc` cannot use gets one line, exit 2, and no output."""

import zipfile
from pathlib import Path

import pytest
import xlwt
from helpers import assert_refused_in_one_line, beam_book, edit_part, parts, rcxl_command, write_parts

from rcxl.xlsx.package import UNPACKED_LIMIT


@pytest.fixture
def path(tmp_path):
    with beam_book(tmp_path / "book.xlsx") as (book, sheet):
        sheet.write_formula("A2", "=RC_XI(30,E1)")
        book.define_name("check_M", "=Beam!$A$1")
        book.define_name("sizes", "=Beam!$B$1:$C$1")
        book.add_worksheet("Other")
    return tmp_path / "book.xlsx"


def old_format(path):
    book = xlwt.Workbook()
    book.add_sheet("Beam")
    book.save(path)


def encrypted(path):
    old_format(path)
    path.write_bytes(path.read_bytes() + "EncryptedPackage".encode("utf-16-le"))


def too_large(path):
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/filler.bin", bytes(UNPACKED_LIMIT))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (Path.unlink, "does not exist"),
        (lambda path: path.write_bytes(b""), "is empty"),
        (lambda path: path.write_bytes(path.read_bytes()[:2000]), "cut off"),
        (lambda path: path.write_text("id,M\n1,2\n"), "not a workbook"),
        (lambda path: write_parts(path, {"mimetype": "x"}), "not an .xlsx"),
        (lambda path: edit_part(path, "xl/worksheets/sheet1.xml", "</sheetData>", ""), "damaged"),
        (lambda path: edit_part(path, "xl/workbook.xml", "<workbook ", "<!DOCTYPE w><workbook "), "DTD"),
        (
            lambda path: write_parts(path, {k: v for k, v in parts(path).items() if "sheet2" not in k}),
            "missing",
        ),
        (old_format, ".xls format"),
        (encrypted, "encrypted"),
        (too_large, "limit of 200 MB"),
    ],
)
def test_bad_file(path, spoil, cause):
    spoil(path)
    assert_refused_in_one_line(rcxl_command("calc", path, "-o", path.with_name("out.xlsx")), cause)
    assert {file.name for file in path.parent.iterdir()} <= {"book.xlsx"}


@pytest.mark.parametrize("operation", ["open", "replace"])
def test_locked_file(path, monkeypatch, operation):
    """Windows answers so while Excel holds the file."""
    out = path.with_name("out.xlsx")
    out.write_text("yesterday's")

    def locked(*_):
        raise PermissionError(13, "in use by another process")

    with monkeypatch.context() as patch:
        patch.setattr(Path, operation, locked)
        run = rcxl_command("calc", path, "-o", out)
    assert_refused_in_one_line(run, "locked")
    assert out.read_text() == "yesterday's"
    assert len(list(path.parent.iterdir())) == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--set", "M=1"], "did you mean check_M?"),
        (["--set", "Beam!A2=1"], "holds a formula"),
        (["--set", "sizes=1"], "one cell at a time"),
        (["--set", "A1=1"], "several sheets"),
        (["--set", "Nowhere!A1=1"], "no such sheet"),
        (["--set", "check_M"], "NAME=VALUE"),
        (["--set", "check_M=1,250"], "ambiguous"),
        (["--values"], "needs -o"),
        (["-o", "no/such/folder.xlsx"], "does not exist"),
        (["-o", "book.xlsm"], "must end in .xlsx"),
    ],
)
def test_bad_option(path, options, cause):
    assert_refused_in_one_line(rcxl_command("calc", path, *options), cause)
