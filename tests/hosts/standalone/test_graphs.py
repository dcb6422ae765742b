"""Functions that the catalogue does not have yet: what compiles, and how large it gets."""

import io
import math
from typing import NamedTuple

import numpy as np
import pytest
import xlsxwriter
from excel_limits import EXCEL_2024, assert_within_limits
from helpers import near
from other_programs import ERROR

from rcxl.functions import CATALOGUE
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.symbols import ANY, Quantity, choice, text
from rcxl.hosts.standalone import compile_bytes
from rcxl.mechanics.arrays import maximum, sqrt, where


class Mix(NamedTuple):
    strength: float
    name: str


class Code:
    def __init__(self, share, by_root):
        self.share, self.by_root = share, by_root


SYMBOLS = {
    "x": Quantity("figure", "number", ANY),
    "mix": choice("mix", {f"m{n}": Mix(100.0 + n, f"mix {n}") for n in range(300)}),
    "code": choice("code", {f"c{n}": Code(n / 10, by_root=n % 2) for n in range(1, 13)}),
    "remark": text("remark"),
}


@pytest.fixture
def declare():
    known = dict(CATALOGUE)
    yield Topic("Trial", SYMBOLS)(("figure", "number"), "", "", ())
    for name in CATALOGUE.keys() - known.keys():
        del CATALOGUE[name]


def compiled(formulas, *, as_lambda=False):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        book.add_worksheet().write_row("A2", [f"={formula}" for formula in formulas])
    return compile_bytes(file.getvalue(), "book", as_lambda=as_lambda, store_results=False)


@pytest.mark.parametrize("program", ["gnumeric", "ironcalc"], indirect=True)
def test_options_from_cells_merge_instead_of_multiplying(declare, program):
    @declare
    def trial_limit(need, x, code, mix=OMITTED):
        strength, name = mix if isinstance(mix, Mix) else (64.0, "no mix")
        if code.by_root:
            need(x >= 0, "x", f"{name} takes no tension under a share of {code.share}")
        return x * code.share * (sqrt(strength) if code.by_root else strength)

    book = compiled(
        ["RC_TRIAL_LIMIT(A1,B1,C1)", 'RC_WHY("trial_limit",A1,B1,C1)'], as_lambda=program.name == "ironcalc"
    )
    assert book.working_cells < 6 * 300  # a few tables of the mixes; one of all pairs would take 3,600
    for typed, right in {
        (2.0, "c3", "M296"): [0.6 * math.sqrt(396), ""],
        (-2.0, "c4", "m1"): [-0.8 * 101, ""],
        (2.0, "c5", None): [8, ""],
        (-2.0, "c3", "m7"): [ERROR, "x = -2: mix 7 takes no tension under a share of 0.3"],
    }.items():
        value = program(book.data, {(0, 1, column): each for column, each in enumerate(typed, 1)})
        assert [value(0, 2, 1), value(0, 2, 2)] == [each if each is ERROR else near(each) for each in right]
    assert program(book.data, {(0, 1, 1): 2.0, (0, 1, 2): "c?", (0, 1, 3): "m1"})(0, 2, 1) is ERROR


@pytest.mark.parametrize("program", ["gnumeric", "ironcalc"], indirect=True)
def test_thousands_of_operations_are_split_within_the_limits(declare, program):
    @declare
    def trial_root(need, x):
        low, high = 0.0, maximum(x, 1)
        for _ in range(300):
            middle = (low + high) / 2
            low, high = where(middle**2 < x, middle, low), where(middle**2 < x, high, middle)
        return low

    book = compiled(["RC_TRIAL_ROOT(A1)"], as_lambda=program.name == "ironcalc")
    assert_within_limits(book.data, EXCEL_2024)
    assert program(book.data, {(0, 1, 1): 2.0})(0, 2, 1) == near(math.sqrt(2))


@pytest.mark.parametrize(
    "body",
    [
        lambda x: x if x > 0 else -x,
        lambda x: math.sqrt(x),
        lambda x: np.float64(x),
        lambda x: np.maximum.reduce([x, 2 * x]),
        lambda x: np.sinc(x),
    ],
)
def test_a_body_that_takes_a_value_out_of_its_argument_is_refused_not_frozen(declare, body):
    def trial(need, x):
        return body(x)

    trial.__name__ = f"trial_{id(body)}"
    name = declare(trial).name
    assert [problem.cell for problem in compiled([f"{name}(A1)"]).problems] == ["Sheet1!A2"]


def test_free_text_compiles_only_in_quotes(declare):
    @declare
    def trial_length(need, remark):
        return len(remark)

    ((cell, reason),) = compiled(['RC_TRIAL_LENGTH("abc")', "RC_TRIAL_LENGTH(A1)"]).problems
    assert cell == "Sheet1!B2"
    assert "put it in quotes" in reason
