"""Runs rcxl from a fresh clone, with nothing but Python and pip.

    python run.py calc workbooks/rectangle.xlsx     any rcxl command
    python run.py test                              the tests

The first run sets rcxl up in the folder .venv beside this file.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(extras: str) -> None:
    """Installs again only when the project's requirements or its place have changed."""
    record = ENVIRONMENT / f"installed{extras}.txt"
    wanted = f"{ROOT}\n{(ROOT / 'pyproject.toml').read_text(encoding='utf-8')}"
    if PYTHON.exists() and record.exists() and record.read_text(encoding="utf-8") == wanted:
        return
    print(f"Setting rcxl up in {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    if not PYTHON.exists() or not any(ENVIRONMENT.glob("installed*.txt")):
        venv.create(ENVIRONMENT, with_pip=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.run([PYTHON, *install], cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("pip could not install rcxl; its message above says why")
    record.write_text(wanted, encoding="utf-8")


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this is the file that an older Python meets first
        sys.exit("rcxl needs Python 3.11 or later")
    if arguments[:1] == ["test"]:
        set_up("[test]")
        pytest = ["-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4", "--dist", "loadfile"]
        return subprocess.run([PYTHON, *pytest, *arguments[1:]], cwd=ROOT).returncode
    set_up("")
    return subprocess.run([PYTHON, "-m", "rcxl", *arguments]).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
