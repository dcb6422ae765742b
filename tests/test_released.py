"""What was released keeps working. The files in data/released are as the release wrote them."""

import importlib
import json

import openpyxl
import pytest
from helpers import RELEASED, near

import rcxl
from rcxl.functions import CATALOGUE
from rcxl.hosts.calc import calculate

FUNCTIONS = json.loads((RELEASED / "udf_manifest.json").read_text(encoding="utf-8"))["functions"]


def test_functions_keep_their_names_their_argument_order_and_their_results():
    for then in FUNCTIONS:
        now, count = CATALOGUE[then["name"]], len(then["arguments"])
        kept, added = now.arguments[:count], now.arguments[count:]
        assert [(a.name, a.optional) for a in kept] == [(a["name"], a["optional"]) for a in then["arguments"]]
        assert all(argument.optional for argument in added)
        assert getattr(rcxl, then["python_name"])(*then["example"]["arguments"]) == near(
            then["example"]["result"], 1e-9
        )


@pytest.mark.parametrize("name", sorted({path.name for path in RELEASED.glob("*.xlsx")} - {"schedule.xlsx"}))
def test_workbooks_give_the_results_that_they_were_saved_with(name):
    calculation, saved = calculate(RELEASED / name), openpyxl.load_workbook(RELEASED / name, data_only=True)
    assert calculation.problems == []
    assert len(calculation.results) > 10
    for quantity, value in calculation.results.items():
        ((tab, cell),) = saved.defined_names[quantity].destinations
        assert value == near(saved[tab][cell].value if saved[tab][cell].value is not None else ""), quantity


@pytest.mark.parametrize(
    "path", ["rcxl.batch.check_schedule", "rcxl.hosts.calc.calculate", "rcxl.udfs.RC_SIGMA_B", "rcxl.Refusal"]
)
def test_import_paths(path):
    module, _, name = path.rpartition(".")
    assert callable(getattr(importlib.import_module(module), name))
