"""All of the Excel set-up that can run without Excel, which is stood in for by mocks."""

import io
import re
import sys
import tempfile
from importlib import resources
from pathlib import Path
from unittest import mock

import pytest
import xlwings
from helpers import assert_refused_in_one_line, parts, rcxl_command
from python_calamine import CalamineWorkbook
from windows_xlwings import VBA_RESERVED

from rcxl.functions import CATALOGUE
from rcxl.hosts import stamp
from rcxl.hosts.excel import setup, template, vba
from rcxl.hosts.libreoffice import setup as libreoffice_setup

XLWINGS_VBA = resources.files("xlwings").joinpath("xlwings_custom_addin.bas").read_text(encoding="cp1252")
PYTHON = r"C:\Users\Jörg & Söhne\My Python\python.exe"


def test_configuration(monkeypatch):
    monkeypatch.setattr(sys, "executable", PYTHON)
    built = template.configured_template()
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(built)).get_sheet_by_index(0)
    entries = {key.upper(): value for key, value in sheet.to_python(skip_empty_area=False)}
    assert (sheet.name, entries["INTERPRETER_WIN"], entries["UDF MODULES"]) == (
        "rcxl.conf",
        PYTHON,
        "rcxl.udfs",
    )
    assert set(entries) - set(re.findall(r'GetConfig\("([^"]+)"', XLWINGS_VBA)) == {"RCXL BUILD"}
    assert template.recorded_stamp(built)["python"] == PYTHON
    original = parts(Path(xlwings.__file__).with_name("quickstart_addin.xlam"))
    assert parts(io.BytesIO(built))["xl/vbaProject.bin"] == original["xl/vbaProject.bin"]


def test_vba_keeps_to_the_language_s_limits():
    text = vba.module_text()
    assert text.isascii()
    assert max(map(len, text.split("\r\n"))) <= 1023
    assert re.findall(r"Public Function (\w+)", text) == list(CATALOGUE)
    own_names = set(re.findall(r"(\w+) As \w", text)) | set(re.findall(r"Function (\w+)", text))
    assert not {name.lower() for name in own_names} & set(VBA_RESERVED.split())
    theirs = re.findall(r"^(?:Public |Private )?(?:Function|Sub) (\w+)", XLWINGS_VBA, re.MULTILINE)
    assert "XLPy" in theirs
    assert not {name.lower() for name in theirs} & {name.lower() for name in own_names}


SHOW = """
Function Shown(item) As String
    If IsError(item) Then
        Shown = "error"
    Else
        Shown = CStr(item)
    End If
End Function

Function Probe() As String
    Dim grid(1, 1), found
    grid(0, 0) = 1: grid(0, 1) = "#RC! b is blank": grid(1, 0) = "steel": grid(1, 1) = 4
    found = {call}
    Probe = {parts}
End Function
"""


def run_vba(calc, call, *items, python="Err.Raise 1000"):
    """Compiles the whole module in LibreOffice's VBA mode, with a stand-in for xlwings' XLPy."""
    code = vba.module_text().partition("\r\n")[2].replace("XLPy.CallUDF(", "Python(")
    code = code.replace(", ActiveWorkbook, Application.Caller", "")
    stand_in = f"Function Python(udfModule, called, values)\n{python}\nEnd Function\n"
    probe = SHOW.format(call=call, parts=' & "|" & '.join(f"Shown({item})" for item in items))
    calc.open()
    return calc.run_basic(f"Option VBASupport 1\n{code}\n{stand_in}{probe}", "Probe")


@pytest.mark.parametrize(
    ("call", "items", "expected"),
    [
        ('RcxlResult("#RC! b is blank")', ["found"], "error"),
        ('RcxlResult("cracked")', ["found"], "cracked"),
        ("RcxlResult(12)", ["found"], "12"),
        ('RcxlResult(Array(1, "#RC! no", "x"))', ["found(0)", "found(1)", "found(2)"], "1|error|x"),
        ("RcxlResult(grid)", ["found(0, 0)", "found(0, 1)", "found(1, 0)"], "1|error|steel"),
        ("RC_XI(30, 20)", ["found"], "error"),  # Python cannot be reached
    ],
)
def test_vba_makes_true_errors(calc, call, items, expected):
    assert run_vba(calc, call, *items) == expected


def test_vba_hands_on_names_and_arguments(calc):
    echo = 'Python = udfModule & " " & called & " " & Join(values, ",")'
    assert run_vba(calc, "RC_XI(30, 20)", "found", python=echo) == "rcxl.udfs RC_XI 30,20"
    assert run_vba(calc, 'RC_WHY("RC_XI", 30, 20)', "found", python=echo) == "rcxl.udfs RC_WHY RC_XI,30,20"


@pytest.fixture
def windows(monkeypatch, tmp_path):
    """An Excel that records what it is asked, with xlwings' real VBA in its project."""
    home = tmp_path / "Jörg Müller"
    (home / "Temp").mkdir(parents=True)
    monkeypatch.setenv("APPDATA", str(home))
    monkeypatch.setattr(tempfile, "tempdir", str(home / "Temp"))
    for name in ("is_windows", "has_excel"):
        monkeypatch.setattr(setup, name, lambda: True)
    monkeypatch.setattr(libreoffice_setup, "find_unopkg", lambda: None)
    app = mock.MagicMock(startup_path=str(home / "Microsoft" / "Excel" / "XLSTART"))
    app.__exit__.return_value = False
    app.book, app.home, app.add_in = (
        app.books.open.return_value.api,
        home,
        Path(app.startup_path, "rcxl.xlam"),
    )
    app.components = app.book.VBProject.VBComponents
    app.components.return_value.CodeModule.Lines.return_value = XLWINGS_VBA.replace("\n", "\r\n")
    monkeypatch.setattr(xlwings, "App", mock.Mock(return_value=app))
    return app


def files(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def excel_finding():
    return " ".join(rcxl_command("doctor").out.rpartition("\nExcel")[2].split())


def test_install_doctor_uninstall(windows, monkeypatch):
    imported = []
    windows.components.Import.side_effect = lambda path: imported.append(Path(path).read_bytes().decode())
    assert excel_finding().endswith("next: rcxl excel install")
    assert rcxl_command("excel", "install").code == 0
    assert (files(windows.home), imported) == ([windows.add_in], [vba.module_text()])
    line, text = windows.components.return_value.CodeModule.ReplaceLine.call_args.args
    assert XLWINGS_VBA.split("\n")[line - 1].replace("myaddin", "rcxl") == text
    assert windows.api.MacroOptions.call_count == len(CATALOGUE)

    monkeypatch.setattr(Path, "glob", lambda *_: [])
    assert "DLL is not beside this Python next: python -m pip install" in excel_finding()
    monkeypatch.setattr(Path, "glob", lambda *_: ["xlwings64.dll"])
    assert excel_finding().startswith("ready")
    monkeypatch.setattr(stamp.metadata, "version", lambda _: "9.9")
    assert excel_finding().endswith("not 9.9 next: close Excel, then: rcxl excel install")

    assert rcxl_command("excel", "uninstall").out.startswith("Removed")
    assert not windows.add_in.exists()
    assert rcxl_command("excel", "uninstall").out == "The add-in was not installed.\n"


def test_a_start_folder_elsewhere_is_found_again(windows):
    windows.startup_path = str(windows.home / "Büro Start")
    rcxl_command("excel", "install")
    assert "Büro Start" in rcxl_command("excel", "uninstall").out
    assert files(windows.home) == []


@pytest.mark.parametrize("step", ["books.open", "components.Import", "api.MacroOptions", "book.Save"])
def test_failure_half_way_leaves_the_earlier_add_in_and_nothing_else(windows, step):
    windows.add_in.parent.mkdir(parents=True)
    windows.add_in.write_text("earlier")
    windows.configure_mock(**{f"{step}.side_effect": RuntimeError("Automation error")})
    assert_refused_in_one_line(rcxl_command("excel", "install"), "nothing was installed: Automation error")
    assert (files(windows.home), windows.add_in.read_text()) == ([windows.add_in], "earlier")
    windows.__exit__.assert_called_once()


def test_the_trust_setting_is_named(windows):
    type(windows.book).VBProject = mock.PropertyMock(side_effect=RuntimeError("not trusted"))
    assert_refused_in_one_line(
        rcxl_command("excel", "install"), "Trust access to the VBA project object model"
    )
    assert files(windows.home) == []


@pytest.mark.parametrize("action", ["install", "uninstall"])
def test_other_systems_hear_what_to_use(monkeypatch, action):
    monkeypatch.setattr(setup, "is_windows", lambda: False)
    assert_refused_in_one_line(rcxl_command("excel", action), "rcxl libreoffice install")
