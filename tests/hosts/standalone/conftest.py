import contextlib
import functools

import pytest
from other_programs import in_calc, in_gnumeric, in_ironcalc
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
    """Calculates a workbook's bytes; the result gives the value at (sheet number, row, column)."""
    run = {"gnumeric": in_gnumeric, "ironcalc": in_ironcalc}.get(request.param)
    run = run or functools.partial(in_calc, request.getfixturevalue("bare_calc"))

    def calculate(data):
        path = tmp_path_factory.mktemp(request.param) / "book.xlsx"
        path.write_bytes(data)
        return run(path)

    calculate.name = request.param
    return calculate
