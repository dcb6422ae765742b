"""Every function through xlwings' own `call_udf`, converters and VBA generator."""

import io
import re
from types import SimpleNamespace
from unittest import mock

import pytest
from helpers import BEAM, SIGMA_B
from windows_xlwings import MISSING, VBA_RESERVED, windows_xlwings

import rcxl
from rcxl.functions import CATALOGUE
from rcxl.hosts.excel.wizard import wizard_text

DIV_0, SPILL = -2146826281, -2146826243
each_function = pytest.mark.parametrize("function", CATALOGUE.values(), ids=CATALOGUE)


@pytest.fixture(scope="module")
def udfs():
    with windows_xlwings() as module:
        yield module


@pytest.fixture(scope="module")
def vba(udfs):
    text = io.StringIO()
    module = udfs.get_udf_module("rcxl.udfs", None)
    udfs.generate_vba_wrapper("rcxl.udfs", module, text, SimpleNamespace(Name="book.xlsm"))
    return text.getvalue()


def call(udfs, name, *arguments):
    """As the VBA wrapper calls it: every argument is there, and ranges are tuples of rows."""
    omitted = [MISSING] * (len(CATALOGUE[name].arguments) - len(arguments))
    return [list(row) for row in udfs.call_udf("rcxl.udfs", name, (*arguments, *omitted))]


@each_function
def test_example_with_cells_rows_and_columns(udfs, function):
    expected = getattr(rcxl, function.python_name)(*function.example)
    arguments = list(function.example)
    assert call(udfs, function.name, *arguments) == [[expected]]
    position = 1 if function.variadic else 0
    value = arguments[position]
    arguments[position] = ((value, value),)
    assert call(udfs, function.name, *arguments) == [[expected, expected]]
    arguments[position] = ((value,), (None,), (DIV_0,), (SPILL,), (True,))
    (first,), *others = call(udfs, function.name, *arguments)
    assert first == expected
    start = "M " if function.variadic else f"#RC! {function.arguments[0].name} "
    for (text,), cause in zip(others, ["is blank", "#DIV/0!", "error value", "TRUE"], strict=True):
        assert text.startswith(start)
        assert cause in text


def test_figure_from_the_source(udfs):
    assert call(udfs, "RC_SIGMA_B", *BEAM) == [[pytest.approx(SIGMA_B)]]


def test_optional_argument_may_be_blank_or_zero_but_not_an_error(udfs):
    task = (520000, 32, 105, 1200, 20)
    for omitted in (None, 0.0, "", MISSING):
        assert call(udfs, "RC_AREA", *task, omitted) == [[pytest.approx(4.42932028)]]
    assert call(udfs, "RC_AREA", *task, DIV_0)[0][0].startswith("#RC! sigma_b is the error")


def test_an_optional_text_may_be_blank(udfs):
    for omitted in (None, "", MISSING):
        assert call(udfs, "RC_VEHICLE_WEIGHT", "HS20", omitted) == [[pytest.approx(72_000 * 0.45359237)]]


@each_function
def test_vba_wrapper(vba, function):
    names = [argument.name for argument in function.arguments]
    declared = [f"Optional {a.name}" if a.optional else a.name for a in function.arguments]
    if function.variadic:
        declared[-1] = f"ParamArray {names[-1]}()"
    assert f"Function {function.name}({', '.join(declared)})\n" in vba
    folded = [name.lower() for name in names]
    assert len(set(folded)) == len(folded)
    assert not set(folded) & {*VBA_RESERVED.split(), "caller"}
    assert all(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) for name in names)


def test_wizard_gets_category_and_whole_help_texts(udfs):
    book = mock.MagicMock(Name="book.xlsm")
    book.Application.Version = "16.0"
    with mock.patch.object(udfs, "__pro__", False):
        udfs.import_udfs("rcxl.udfs", book)
    options = {c.args[0].partition("!")[2]: c.kwargs for c in book.Application.MacroOptions.call_args_list}
    assert set(options) == set(CATALOGUE)
    for name, function in CATALOGUE.items():
        assert options[name]["Category"] == "rcxl"
        assert options[name]["Description"] == wizard_text(function.summary)
        assert options[name]["ArgumentDescriptions"] == [wizard_text(a.help) for a in function.arguments]
