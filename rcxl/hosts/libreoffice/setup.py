"""Finding LibreOffice, and adding or removing the extension with its own `unopkg`."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from rcxl.errors import InputError
from rcxl.hosts.libreoffice import uno_path
from rcxl.hosts.libreoffice.extension import IDENTIFIER, extension_files, zipped
from rcxl.hosts.stamp import read_stamp

_PATIENCE = 180  # seconds


def find_unopkg() -> str | None:
    return find_program("unopkg")


def find_program(program: str) -> str | None:
    folders = [
        Path(found).resolve().parent for name in ("soffice", "libreoffice") if (found := shutil.which(name))
    ]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        folders += [Path(os.environ[variable], "LibreOffice", "program")] if variable in os.environ else []
    folders += [
        Path("/Applications/LibreOffice.app/Contents/MacOS"),
        *Path("/opt").glob("libreoffice*/program"),
    ]
    return shutil.which(program, path=os.pathsep.join([*map(str, folders), os.environ.get("PATH", "")]))


def has_python_support() -> bool:
    """Linux distributions pack it apart; it is part of the other systems' installers."""
    unopkg = find_unopkg()
    if unopkg is None or sys.platform != "linux":
        return True
    return any(Path(unopkg).resolve().parent.glob("*pythonloader*"))


def _borrows_python() -> bool:
    """A Linux distribution's LibreOffice does; the others bring their own."""
    unopkg = find_unopkg()
    if sys.platform != "linux" or unopkg is None:
        return False
    return not any(Path(unopkg).resolve().parent.glob("python-core-*"))


def start_advice() -> str:
    python = shutil.which("python3")
    if not python or not _borrows_python() or uno_path.is_safe(python):
        return ""
    return (
        "start LibreOffice from the desktop's menu, or as: PATH=/usr/bin:$PATH soffice "
        "(with this shell's python3, RC_ formulas do not calculate there, and may crash it)"
    )


def is_for_all_users() -> bool:
    """unopkg lets root install for everyone, and in no other way."""
    return hasattr(os, "geteuid") and os.geteuid() == 0


def install() -> None:
    if not has_python_support():
        raise InputError(
            "LibreOffice lacks its Python support; install the package python3-uno or libreoffice-pyuno"
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rcxl.oxt")
        path.write_bytes(zipped(extension_files()))
        _change("add", "--force", str(path))
    if _borrows_python():
        uno_path.add()


def uninstall() -> bool:
    """Whether there was anything to remove."""
    is_installed = _listed(shared=is_for_all_users()) is not None
    if is_installed:
        _change("remove", IDENTIFIER)
    uno_path.remove()
    return is_installed


def installed() -> dict[str, str] | None:
    """What the extension in use records of its package. A user's own comes before one for all users."""
    listing = (None if is_for_all_users() else _listed(shared=False)) or _listed(shared=True)
    if listing is None:
        return None
    return read_stamp(listing) | {"enabled": "no" if "is registered: no" in listing else "yes"}


def _listed(*, shared: bool) -> str | None:
    done = _unopkg("list", IDENTIFIER, shared=shared)
    return done.stdout if IDENTIFIER in done.stdout and not done.returncode else None


def _change(*arguments: str) -> None:
    done = _unopkg(*arguments, shared=is_for_all_users())
    if done.returncode:
        said = " ".join((done.stderr + done.stdout).split())[:400]
        raise InputError(
            f"LibreOffice's unopkg failed; close LibreOffice, and see that it has Python support. "
            f"It says: {said}"
        )


def _unopkg(command: str, *arguments: str, shared: bool) -> subprocess.CompletedProcess[str]:
    program = find_unopkg()
    if program is None:
        raise InputError("LibreOffice was not found; install it, or put its program folder on the PATH")
    try:
        return subprocess.run(
            [program, command, *["--shared"] * shared, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PATIENCE,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"LibreOffice's unopkg did not run: {error}") from None
