import contextlib
import functools

import pytest
from other_programs import in_calc, in_gnumeric, in_ironcalc, in_rcxl_calc
from real_calc import running_calc, scratch_profile


@pytest.fixture(scope="session")
def bare_calc(libreoffice, tmp_path_factory):
    """Calc without the extension."""
    with contextlib.ExitStack() as stack:
        with scratch_profile(tmp_path_factory.mktemp("bare")):
            driver = stack.enter_context(running_calc())
        yield driver


@pytest.fixture(scope="session")
def program(request, tmp_path_factory):
    """Takes a workbook's bytes and what to type into it; gives the value at (sheet number, row, column)."""
    others = {"gnumeric": in_gnumeric, "ironcalc": in_ironcalc, "rcxl": in_rcxl_calc}
    run = others.get(request.param) or functools.partial(in_calc, request.getfixturevalue("bare_calc"))
    calculate = functools.partial(run, tmp_path_factory.mktemp(request.param))
    calculate.name = request.param
    return calculate
