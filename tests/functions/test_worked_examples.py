"""The sources' figures: `printed` as the slide rule gave them, `exact` from an independent solver.

A call is a list of the function's name and its arguments, which may be calls themselves.
"""

import pytest
from helpers import WORKED_EXAMPLES as ROWS

import rcxl
from rcxl.functions import CATALOGUE


def evaluate(call):
    name, *arguments = call
    function = getattr(rcxl, CATALOGUE[name].python_name)
    return function(*(evaluate(a) if isinstance(a, list) else a for a in arguments))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['where']} {row['call'][0]}")
def test_worked_example(row):
    result = evaluate(row["call"])
    assert result == pytest.approx(row["exact"], rel=1e-7)
    if row["printed"] is not None:
        assert (abs(row["printed"] / result - 1) <= 0.03) != row.get("erratum", False)
