"""Lets a Linux distribution's LibreOffice find its `uno` module from rcxl's virtual environment.

Such a LibreOffice takes the first python3 on the PATH for its own, and crashes if `uno` is not on that one's
path. A .pth file puts it there, for LibreOffice alone: rcxl itself must not see the system's packages.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from rcxl.errors import InputError
from rcxl.files import write_output

_FILE = "rcxl-libreoffice.pth"
_WHERE = "import sys, uno; print('python%d.%d' % sys.version_info[:2]); print(uno.__file__)"
_LINE = (
    "import os, sys; os.path.basename(os.path.realpath('/proc/self/exe')) in ('soffice.bin', 'unopkg.bin')"
    " and sys.path.append({folder!a})\n"
)


def own_environment() -> Path | None:
    return Path(sys.prefix) if sys.prefix != sys.base_prefix else None


def add() -> None:
    environment, system_python = own_environment(), shutil.which("python3", path=os.defpath)
    found = _uno_in(system_python) if environment and system_python else None
    if environment and found:
        # LibreOffice's Python looks under its own version, whichever the environment has.
        version, module = found
        path = environment / "lib" / version / "site-packages" / _FILE
        with contextlib.suppress(OSError, InputError):  # not ours to write: `is_safe` will tell
            path.parent.mkdir(parents=True, exist_ok=True)
            write_output(path, _LINE.format(folder=str(Path(module).parent)).encode())


def remove() -> None:
    environment = own_environment()
    for path in _added(environment) if environment else ():
        with contextlib.suppress(OSError):  # a folder that holds more stays
            path.unlink()
            if path.parents[1].name != f"python{sysconfig.get_python_version()}":
                path.parent.rmdir()
                path.parents[1].rmdir()


def is_safe(python: str) -> bool:
    """Whether LibreOffice finds `uno` when this is the first python3 on the PATH."""
    return bool(_added(Path(python).parents[1]) or _uno_in(python))


def _added(environment: Path) -> list[Path]:
    return list(environment.glob(f"lib/python*/site-packages/{_FILE}"))


def _uno_in(python: str) -> list[str] | None:
    done = subprocess.run([python, "-I", "-c", _WHERE], capture_output=True, text=True, errors="replace")
    return None if done.returncode else done.stdout.splitlines()[-2:]
