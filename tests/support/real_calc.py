"""A real headless LibreOffice Calc on a scratch profile, for tests and benchmarks."""

import contextlib
import functools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock


@functools.cache
def uno_python():
    """A Python that can talk to LibreOffice, if both are here."""
    soffice = shutil.which("soffice")
    if soffice is None:
        return None
    candidates = (Path(soffice).resolve().with_name("python"), "/usr/bin/python3", sys.executable)
    for python in filter(None, map(shutil.which, candidates)):
        if subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
            return python
    return None


@contextlib.contextmanager
def scratch_profile(folder):
    """While this holds, LibreOffice keeps its settings and all extensions, even root's, in the folder.

    Its subfolder `venv` stands for rcxl's virtual environment.
    """
    places = {"UserInstallation": "user", "UNO_SHARED_PACKAGES_CACHE": "shared"}
    with (
        mock.patch.dict(os.environ, {key: (folder / name).as_uri() for key, name in places.items()}),
        mock.patch("rcxl.hosts.libreoffice.uno_path.own_environment", return_value=folder / "venv"),
    ):
        yield folder


class Calc:
    """Each method is one of `calc_driver.Driver`."""

    def __init__(self, process):
        self.process = process

    def __getattr__(self, command):
        def send(*arguments):
            print(json.dumps([command, *arguments], default=str), file=self.process.stdin, flush=True)
            answer = json.loads(self.process.stdout.readline())
            assert "failure" not in answer, answer["failure"]
            return answer["result"]

        return send


@contextlib.contextmanager
def running_calc():
    command = [uno_python(), Path(__file__).with_name("calc_driver.py"), shutil.which("soffice")]
    # Debian's LibreOffice takes the first python3 on the PATH for its own, even a virtual environment's.
    environment = os.environ | {"PATH": os.pathsep.join([str(Path(uno_python()).parent), os.environ["PATH"]])}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
    ) as process:
        yield Calc(process)
