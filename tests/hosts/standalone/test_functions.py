"""Every function, compiled with empty cells and then given seeded inputs, against Python."""

import functools
import io
import itertools
import os
import random
import re
from typing import NamedTuple

import numpy as np
import pytest
import xlsxwriter
from excel_limits import EXCEL_2007, EXCEL_2024, assert_within_limits
from other_programs import ERROR
from seeded_calls import expected, seeded_call

from rcxl.errors import Refusal
from rcxl.functions import CATALOGUE, Function
from rcxl.hosts.standalone import compile_bytes
from rcxl.hosts.standalone.graphs.texts import HOW_TO_WRITE_BARS
from rcxl.xlsx.addresses import address

FUNCTIONS = [function for function in CATALOGUE.values() if not function.variadic]
ROUNDS = int(os.environ.get("RCXL_ROUNDS", 3))
RESULT, REASON, FIRST_ARGUMENT = 1, 2, 3
_NUMBER = re.compile(r"-?\d+\.?\d*(?:[eE][-+]?\d+)?")


class Row(NamedTuple):
    function: Function
    count: int  # of the arguments that its formula has
    has_reason: bool
    state: str = ""  # that its inputs must reach, under a moment of this sign
    sign: int = 0


def rows_of(function):
    count, required = len(function.arguments), sum(not argument.optional for argument in function.arguments)
    return [Row(function, n, first) for n, first in ((count, True), (count, False), (required, False))]


STATES = ["cracked", "wholly compressed", "wholly in tension", "compressed at the far face"]
AXIAL = [
    Row(CATALOGUE[f"RC_{result}_AXIAL"], 12, False, *case)
    for result in ("STATE", "SIGMA_E")
    for case in [*itertools.product(STATES, (1, -1)), ("cracked", 0), ("wholly compressed", 0)]
]
ROWS = [row for function in FUNCTIONS for row in rows_of(function)] + AXIAL


@functools.cache
def compiled(as_lambda):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, (function, count, has_reason, *_) in enumerate(ROWS, 1):
            arguments = ",".join(address(number, FIRST_ARGUMENT + place) for place in range(count))
            sheet.write(address(number, RESULT), f"={function.name}({arguments})")
            if has_reason:
                sheet.write(address(number, REASON), f'=RC_WHY("{function.name}",{arguments})')
    return compile_bytes(file.getvalue(), "all", as_lambda=as_lambda, store_results=False)


def seeded(seed):
    """Each function has its own sequence, so a new one leaves the others' inputs as they are."""
    sequences = {function.name: random.Random(f"{seed} {function.name}") for function in FUNCTIONS}
    return [
        in_state(row) if row.state else seeded_call(row.function, sequences[row.function.name])
        for row in ROWS
    ]


@functools.cache
def in_state(row):
    rng = random.Random(f"{row.function.name} {row.state} {row.sign}")
    calls = (seeded_call(row.function, rng) for _ in range(20000))
    states = ((call, expected(CATALOGUE["RC_STATE_AXIAL"], call.values)) for call in calls)
    return next(call for call, state in states if state == row.state and np.sign(call.values[0]) == row.sign)


@pytest.mark.parametrize("as_lambda", [False, True], ids=["plain", "lambda"])
def test_every_function_compiles_within_excels_limits(as_lambda):
    assert compiled(as_lambda).problems == []
    assert_within_limits(compiled(as_lambda).data, EXCEL_2024 if as_lambda else EXCEL_2007)


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("program", ["calc", "gnumeric", "ironcalc"], indirect=True)
def test_every_function_agrees_with_python(program, seed):
    calls = seeded(f"{program.name} {seed}")
    changes = {
        (0, number, FIRST_ARGUMENT + place): value
        for number, call in enumerate(calls, 1)
        for place, value in enumerate(call.values)
    }
    value = program(compiled(program.name == "ironcalc").data, changes)
    wrong, accepted = [], 0
    for number, (row, call) in enumerate(zip(ROWS, calls, strict=True), 1):
        values = call.values[: row.count]
        right, found = expected(row.function, values), value(0, number, RESULT)
        accepted += not isinstance(right, Refusal)
        if not (_agrees(found, right, call.scale) or _is_within_rounding(found, row.function, values)):
            wrong.append(f"{row.function.name}{values}: {found!r}, not {right!r}")
        if row.has_reason and not _same_reason(reason := value(0, number, REASON), right):
            wrong.append(f"{row.function.name}{values}: {reason!r}, not {right!r}")
    assert not wrong, "\n".join(wrong)
    assert 0.6 < accepted / len(ROWS) < 0.95


def _agrees(found, right, scale):
    if isinstance(right, float):
        return isinstance(found, float | int) and abs(found - right) <= 1e-9 * max(abs(right), scale)
    return found is ERROR if isinstance(right, Refusal) else _same_text(found, right, 1e-12)


def _is_within_rounding(found, function, values):
    """Where nearly all digits cancel, the inputs' last bits move Python's result by more than 1e-9."""
    rng = random.Random(1)
    nudged = (
        [v * (1 + rng.uniform(-1e-15, 1e-15)) if type(v) is float else v for v in values] for _ in range(30)
    )
    results = [expected(function, values), *(expected(function, each) for each in nudged)]
    if not all(isinstance(each, float) for each in (found, *results)):
        return False
    return abs(found - results[0]) <= min(max(results) - min(results), 1e-6 * abs(results[0]))


def _same_reason(found, right):
    if not isinstance(right, Refusal) or not isinstance(found, str):
        return found == ""
    if found.endswith(HOW_TO_WRITE_BARS):
        return found.partition(": ")[0] == str(right).partition(": ")[0]
    return _same_text(found, str(right), 2e-5)


def _same_text(found, right, distance):
    """Programs spell numbers in their own ways: Gnumeric writes 65.904 with twenty digits."""
    found_numbers, numbers = (list(map(float, _NUMBER.findall(str(text)))) for text in (found, right))
    same_words = _NUMBER.split(str(found)) == _NUMBER.split(right)
    return same_words and found_numbers == pytest.approx(numbers, rel=distance, abs=1e-9)
