import contextlib
import os

import pytest
from helpers import rcxl_command
from real_calc import running_calc, scratch_profile, uno_python


@pytest.fixture(scope="session")
def libreoffice():
    if uno_python() is None:
        reason = "needs LibreOffice Calc and its Python bridge (Debian: libreoffice-calc, python3-uno)"
        (pytest.fail if os.environ.get("RCXL_REQUIRE_CALC") else pytest.skip)(reason)


@pytest.fixture
def profile(libreoffice, tmp_path):
    with scratch_profile(tmp_path / "profile ä") as folder:
        yield folder


@pytest.fixture(scope="session")
def calc(libreoffice, tmp_path_factory):
    """Calc with the extension, as `rcxl libreoffice install` puts it there."""
    with contextlib.ExitStack() as stack:
        with scratch_profile(tmp_path_factory.mktemp("profile")):
            assert rcxl_command("libreoffice", "install").code == 0
            driver = stack.enter_context(running_calc())
        yield driver
