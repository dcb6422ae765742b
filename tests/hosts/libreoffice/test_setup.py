"""Installing the extension, and the life of its worker."""

import ast
import contextlib
import os
import signal
import subprocess
import sys
import time
import venv
from pathlib import Path

import pytest
from helpers import SIGMA_B, WORKBOOKS, assert_refused_in_one_line, beam_book, parts, rcxl_command
from real_calc import running_calc

from rcxl.hosts import stamp
from rcxl.hosts.libreoffice import setup
from rcxl.hosts.libreoffice.component.rcxl_worker_link import WorkerLink

WORKER = "rcxl.hosts.libreoffice.worker"


def test_component_needs_only_the_standard_library(tmp_path):
    assert rcxl_command("libreoffice", "build", "-o", tmp_path / "rcxl.oxt").code == 0
    sources = {name: code for name, code in parts(tmp_path / "rcxl.oxt").items() if name.endswith(".py")}
    imported = set()
    for code in sources.values():
        for node in ast.walk(ast.parse(code, feature_version=(3, 8))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported |= {getattr(node, "module", alias.name).partition(".")[0] for alias in node.names}
    assert imported - sys.stdlib_module_names - {Path(name).stem for name in sources} == {
        "uno",
        "unohelper",
        "com",
        "org",
    }
    assert "socket" not in imported


def doctor_says():
    run = rcxl_command("doctor")
    return run.code, " ".join(run.out.partition("LibreOffice")[2].partition("Excel")[0].split())


def test_install_doctor_uninstall(profile, monkeypatch):
    monkeypatch.setattr(setup, "start_advice", lambda: "")
    assert doctor_says() == (
        0,
        "unset found, but the extension is not installed next: rcxl libreoffice install",
    )
    for _ in range(2):
        assert rcxl_command("libreoffice", "install").code == 0
    assert doctor_says() == (0, "ready the extension matches this package, and its worker answers")
    with monkeypatch.context() as patch:
        patch.setattr(stamp, "__version__", "99.0")
        code, text = doctor_says()
        assert code == 1
        assert text.endswith("not 99.0 next: rcxl libreoffice install")
    assert rcxl_command("libreoffice", "uninstall").out == "Removed the extension.\n"
    assert rcxl_command("libreoffice", "uninstall").out == "The extension was not installed.\n"


@pytest.mark.skipif(sys.platform != "linux", reason="concerns Linux distributions")
def test_warning_where_the_first_python_lacks_uno(tmp_path, monkeypatch):
    python = tmp_path / "python3"
    python.touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(setup, "find_unopkg", lambda: str(tmp_path / "unopkg"))
    python.write_text("#!/bin/sh\necho python3.11; echo uno.py")
    assert setup.start_advice() == ""
    python.write_text("#!/bin/sh\nexit 1")
    assert "desktop's menu" in setup.start_advice()
    (tmp_path / "python-core-3.11.9").mkdir()  # a build that brings its own
    assert setup.start_advice() == ""


@pytest.mark.skipif(not Path("/proc").is_dir(), reason="reads Calc's libraries from /proc")
def test_python_is_loaded_only_when_a_file_or_a_formula_may_need_it(profile, tmp_path):
    setup.install()
    with running_calc() as calc:
        calc.open()
        calc.set({"A1": "=SQRT(4)"})
        for other in (tmp_path / "other.ods", tmp_path / "other.xls"):
            calc.save(other)
            calc.open(other)
        assert (calc.get(["A1"]), calc.has_loaded_python()) == ([2], False)
        calc.set({"A1": "=RC_XI(30;20)"})
        assert (calc.get(["A1"]), calc.has_loaded_python()) == ([0.4], True)
        calc.save(tmp_path / "typed.xlsx")
    assert b">RC_XI(30,20)</f>" in parts(tmp_path / "typed.xlsx")["xl/worksheets/sheet1.xml"]


@pytest.mark.skipif(sys.platform != "linux", reason="concerns Linux distributions")
def test_calc_works_with_rcxl_s_environment_first_on_the_path(profile, tmp_path, monkeypatch):
    venv.create(profile / "venv")
    before = set((profile / "venv").rglob("*"))
    monkeypatch.setenv("PATH", f"{profile / 'venv' / 'bin'}{os.pathsep}{os.environ['PATH']}")
    setup.install()
    assert setup.start_advice() == ""
    with beam_book(tmp_path / "book.xlsx") as (_, sheet):
        sheet.write_formula("A2", "=RC_XI(30,20)")
    convert = ["soffice", "--headless", "--convert-to", "csv", "book.xlsx"]
    subprocess.run(convert, cwd=tmp_path, capture_output=True, check=True, timeout=120)
    assert (tmp_path / "book.csv").read_text().splitlines()[1].startswith("0.4,")
    assert subprocess.run(["python3", "-B", "-c", "import uno"], capture_output=True).returncode == 1
    setup.uninstall()
    assert set((profile / "venv").rglob("*")) == before


def test_without_python_support(monkeypatch):
    monkeypatch.setattr(setup, "has_python_support", lambda: False)
    assert_refused_in_one_line(rcxl_command("libreoffice", "install"), "python3-uno")


def test_without_libreoffice(monkeypatch):
    monkeypatch.setattr(setup, "find_unopkg", lambda: None)
    assert_refused_in_one_line(rcxl_command("libreoffice", "install"), "LibreOffice was not found")
    run = rcxl_command("doctor")
    assert run.code == 0
    assert "rcxl calc    ready" in run.out
    assert "LibreOffice  absent" in run.out


def workers_under(ancestor):
    """The ids of the workers that descend from a process."""
    parents, found = {}, []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            parents[int(folder.name)] = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
            found += [int(folder.name)] * (WORKER.encode() in (folder / "cmdline").read_bytes())

    def descends(pid):
        return pid == ancestor or (pid in parents and descends(parents[pid]))

    return list(filter(descends, found))


def has_ended(pid):
    for _ in range(100):
        try:
            if not Path(f"/proc/{pid}/cmdline").read_bytes():
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


@pytest.mark.skipif(not Path("/proc").is_dir(), reason="finds the worker through /proc")
def test_one_worker_is_restarted_and_ends_with_calc(profile):
    setup.install()
    with running_calc() as calc:
        calc.open(WORKBOOKS / "rectangle.xlsx")
        (first,) = workers_under(calc.process.pid)
        os.kill(first, signal.SIGKILL)
        calc.set({"stress_M": 2 * 27.55})
        assert calc.get(["stress_sigma_b"]) == [pytest.approx(2 * SIGMA_B)]
        (second,) = workers_under(calc.process.pid)
    assert second != first
    assert has_ended(second)


def test_a_missing_python_gives_errors(profile, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", str(tmp_path / "gone ä" / "python"))
        setup.install()
    assert f"uses another Python, {tmp_path / 'gone ä'}" in doctor_says()[1]
    with running_calc() as calc:
        calc.open(WORKBOOKS / "rectangle.xlsx")
        assert calc.get(["stress_sigma_b", "stress_verdict"]) == ["#VALUE!", "NO VERDICT"]


def test_german_calc(profile):
    setup.install()
    with running_calc() as calc:
        calc.set_locale("de-DE")
    with running_calc() as calc:
        calc.open(WORKBOOKS / "rectangle.xlsx")
        calc.set({"stress_M": 2.755})  # Calc hands this on as 2,755
        assert calc.get(["stress_sigma_b", "stress_verdict"]) == [pytest.approx(SIGMA_B / 10), "OK"]
        assert any("45,72" in str(cell) for row in calc.sheets()[0] for cell in row)
        calc.set({"stress_M": "2.755"})
        assert calc.get(["stress_verdict"]) == ["NO VERDICT"]


@pytest.mark.parametrize("program", ["import time; time.sleep(600)", "pass", "print('Welcome')"])
def test_a_worker_that_does_not_answer_is_given_up(program):
    link = WorkerLink([sys.executable, "-c", program])
    link.patience = 0.2
    assert [link.ask("RC_XI", "30, 20") for _ in range(1000)] == [None] * 1000
