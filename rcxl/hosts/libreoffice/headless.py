"""Has a Calc of our own recalculate workbooks: on a scratch profile, with no extension, macro or link."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from rcxl.errors import InputError
from rcxl.hosts.libreoffice.setup import find_program

_PATIENCE = 600  # seconds
_SETTINGS = {
    "Office.Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "MacroSecurityLevel": "3",
        "BlockUntrustedRefererLinks": "true",
    },
    "Office.Calc/Content/Update": {"Link": "1"},  # never
    "Office.Calc/Formula/Load": {"OOXMLRecalcMode": "0"},  # always
    "Setup/L10N": {"ooSetupSystemLocale": "en-US"},
}


def recalculated(*workbooks: bytes) -> list[bytes]:
    """As Calc saves them."""
    soffice = find_program("soffice")
    if soffice is None:
        raise InputError("--engine libreoffice needs LibreOffice; install it, or put its folder on the PATH")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        (folder / "profile" / "user").mkdir(parents=True)
        (folder / "profile" / "user" / "registrymodifications.xcu").write_text(_profile(), encoding="ascii")
        names = [f"{number}.xlsx" for number in range(len(workbooks))]
        for name, data in zip(names, workbooks, strict=True):
            (folder / name).write_bytes(data)
        places = {"UserInstallation": folder / "profile", "UNO_SHARED_PACKAGES_CACHE": folder / "extensions"}
        options = [f"-env:{key}={path.as_uri()}" for key, path in places.items()]
        options += ["--headless", "--norestore", "--convert-to", "xlsx:Calc MS Excel 2007 XML"]
        said = _run([soffice, *options, "--outdir", "out", *names], folder)
        if not all((folder / "out" / name).is_file() for name in names):
            raise InputError(f"LibreOffice could not calculate the workbook. It says: {said or 'nothing'}")
        return [(folder / "out" / name).read_bytes() for name in names]


def _profile() -> str:
    items = "".join(
        f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}" oor:op="fuse">'
        f"<value>{value}</value></prop></item>"
        for path, values in _SETTINGS.items()
        for name, value in values.items()
    )
    return f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'


def _run(command: list[str], folder: Path) -> str:
    try:
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
    except OSError as error:
        raise InputError(f"LibreOffice did not start: {error.strerror}") from None
    with process:
        try:
            return " ".join(process.communicate(timeout=_PATIENCE)[1].decode(errors="replace").split())[-300:]
        except subprocess.TimeoutExpired:
            raise InputError(f"LibreOffice did not finish within {_PATIENCE:g} seconds") from None
        finally:
            if process.poll() is None:
                _end(process.pid)


def _end(launcher: int) -> None:
    """soffice only launches the program, which must end with it."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(launcher)], capture_output=True)
    else:
        os.killpg(launcher, signal.SIGKILL)
