"""A refusal names the argument, its value and the way out."""

import datetime
import re
from decimal import Decimal

import numpy as np
import pytest
from helpers import BEAM, SIGMA_B

import rcxl
from rcxl.functions import CATALOGUE, cells, scalar
from rcxl.functions.declaration import OMITTED


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("sigma_b", (27.55, 0.4, 0.95, 42.41, 20), "fe = 42.41: .* one system of units"),
        ("sigma_b", (1, 40, -95, 42, 20), "h = -95: must be more than 0"),
        ("sigma_b", (float("nan"), 40, 95, 42, 20), "M = nan: must be a finite number"),
        ("sigma_b", (1, 40, 95, 42, 2100000), "n = 2100000: must be from 1 to 100"),
        ("sigma_b", (1, 40, 95, None, 20), "fe is blank"),
        ("sigma_b", (1, 40, 95, "42", 20), 'fe = "42": must be a number'),
        ("sigma_b", (1, 40, 95, [42, True], 20), r"fe = TRUE: must be a number \(at index 1\)"),
        ("sigma_b", (1, 40, 95, 10**400, 20), "too large"),
        ("sigma_b", (1, [40, 30], [95, 90, 80], 42, 20), "do not fit together"),
        ("sigma_b", (1, [[40, 40], [40, 0]], 95, 42, 20), r"b = 0: .* \(at index \(1, 1\)\)"),
        ("sigma_b", (1, np.r_[np.full(20000, 40), -1], 95, 42, 20), "at index 20000"),
        ("sigma_b", (1, np.ma.array([40, 40], mask=[0, 1]), 95, 42, 20), "at index 1"),
        ("gamma_from_k1", (1.776, 20), "unscaled"),
        ("gamma_from_k2", (12.28, 20), "unscaled"),
        ("area", (9e6, 30, 60, 1200, 20, 40), "M = 9000000: no single layer .* compression steel"),
        ("area_tbeam", (9e7, 100, 60, 1200, 20, 0, 10, 40), "no single layer"),
        ("area_axial", (1e5, 2e5, 80, 95, 1200, 20, 100), "P = 200000: .* give sigma_b"),
        ("area_axial", (1e5, -2e5, 80, 95, 1200, 20, 100), "steel at both faces"),
        ("area_double", (2299272, 30, 64, 1000, 15, 40, 30), "a_c = 30: .* neutral axis x = 24"),
        ("x_double", (30, 64, 40, 15, 20, 70), "a_c = 70: .* above h = 64"),
        ("x_tbeam", (30, 64, 40, 15, 100, 10), "b0 = 100: .* wider than its flange"),
        ("x_tbeam", (100, 64, 40, 15, 30, 70), "d = 70: .* thicker"),
        ("x_tbeam", (100, 64, 40, 15, 30, 10, 20), "a_c = 0: give"),
        ("sigma_b_tbeam", (-1e6, 100, 64, 40, 15, 0, 10), "b0 = 0: .* hogging"),
        ("sigma_ec_tbeam", (1e6, 100, 64, 40, 15, 30, 10), "no compression steel"),
        ("width_tbeam", (1e5, 95, 40, 1200, 20, 50, 20), "the web alone carries"),
        ("flange_tbeam", (9e6, 160, 65, 40, 1200, 20, 0), "carries only"),
        ("depth_tbeam", (1e4, 160, 40, 1200, 20, 30, 14), "RC_DEPTH"),
        ("sigma_b_axial", (1e6, 1e4, 80, 95, 26, 20, 90), "d0 = 90: .* exceed"),
        ("sigma_b_axial", (1e6, 1e4, 80, 95, 26, 20, 100, 0, 0, 0, 30), "d = 0: .* thickness"),
        ("sigma_b_axial", (0, 1e4, 80, 95, 26, 20, 100, 0, 0, 0, 0, 12), "b0 = 0: .* cannot be neglected"),
        ("x_axial", (0, 1e4, 20, 45, 5, 15, 50, 5, 5), "uniform"),
        ("gamma_axial", (0.3, 1.6, 20), "no longer in tension"),
        ("sigma_z", (1e6, 100, 47, 28, 20, 50, 0, 10), "b0 = 0: .* carries the tension"),
        ("web_for_sigma_z", (760000, 100, 55.4, 21, 15, 5, 59, 14), "even a web as wide"),
        ("web_for_sigma_z", (760000, 100, 55.4, 21, 15, 90, 59, 14), "the thinnest web has only"),
        ("area_for_sigma_z", (160000, 100, 18, 1, 15, 20), "no steel brings"),
        ("sigma_z_chart", (160000, 100, 18, 13.5, 15, 20, 0, 0, 2), "eps = 2: .* 1 and 2.5"),
        ("sigma_z_chart", (1e6, 100, 45, 28, 20, 50, 30, 10), "from 0.91 on"),
        ("width_effective", (1.25, 25, 10), "no width"),
        ("m_two_way", (6, 600, 400, 12), "RC_M_SIMPLE"),
        ("load", (3, 4, 150), "from 0 to 100"),
        ("stirrup_position", (1, 8.03, 210), "round it up"),
        ("euler_load", (1e5, 500, 2e6, 15, "hinged", 10), "choose from fixed-free"),
        ("rule", ("din1045", "n"), "no such rule set"),
        ("rule", ("sbb1915-road", "tau"), "no source gives"),
        ("rule", ("prussia1907", "sigma_b"), "strength = 0: .* give it"),
        ("area_raised", ([1e6], 30, 82, "austria-tension"), "no source gives"),
        ("bars", ("6 Ø 3,2",), "in mm"),
        ("convert", (1, "tm", "kg"), "unit of force, but from_unit is one of moment"),
        ("convert", (1, "ton", "kg"), 'from_unit = "ton": no such unit'),
        ("convert", (1, "mN", "N"), "no such unit"),
        ("why", ("RC_SIGMAB", 1), "did you mean RC_SIGMA_B"),
    ],
)
def test_python_refusal(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(rcxl, name)(*arguments)


def in_cell(moment):
    return cells.call(CATALOGUE["RC_SIGMA_B"], [moment, *BEAM[1:]])


@pytest.mark.parametrize(
    "typed",
    [
        "2755000",
        " 2'755'000 ",
        "2.755.000",
        "2,755,000.0",
        "2.755.000,00",
        "2\u202f755\u202f000",
        "−2755000",
        "27,55e5",
        Decimal(2755000),
        [[2755000]],
    ],
)
def test_number_as_typed(typed):
    assert in_cell(typed) == pytest.approx(SIGMA_B)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("1.250", "ambiguous"),
        ("1,250", "ambiguous"),
        ("27.55 tm", "not a number"),
        ("2.75.000", "not a number"),
        ("nan", "not a number"),
        ("1e999", "not a number"),
        ("1_000", "not a number"),
        ("6 Ø 30", "RC_BARS"),
        ("  ", "M is blank"),
        (False, "M = FALSE"),
        (datetime.datetime(2026, 5, 4), "date"),
        ("#RC! b is blank", "comes from a refused cell: b is blank"),
    ],
)
def test_cell_refusal(value, message):
    result = in_cell(value)
    assert isinstance(result, rcxl.Refusal)
    assert re.search(message, str(result))


def test_a_row_and_a_column_make_a_table():
    xi = CATALOGUE["RC_XI"]
    assert cells.call(xi, [[[20], [60]], [[20, 60]]]) == [[0.5, 0.75], [0.25, 0.5]]
    assert "gamma is 2 × 1, n is 3 × 1" in str(cells.call(xi, [[[20], [60]], [[1], [2], [3]]]))


def test_a_bar_size_is_no_error_value():
    assert cells.call(CATALOGUE["RC_BARS"], ["#5 @ 6 in", 15.24]) == pytest.approx(0.31 * 2.54**2)
    assert "is the error #N/A" in str(cells.call(CATALOGUE["RC_BARS"], ["#N/A"]))


def test_zero_is_an_omitted_text():
    units = CATALOGUE["RC_RULE"].arguments[0]._replace(optional=True)
    assert scalar.read_text(units, 0.0) is OMITTED
    with pytest.raises(rcxl.Refusal, match="must be text"):
        scalar.read_text(units, False)
