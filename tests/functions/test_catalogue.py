"""What holds for every declared function."""

import doctest
import inspect
import math
import pickle
import re

import numpy as np
import pytest
from helpers import near

import rcxl
from rcxl.functions import CATALOGUE
from rcxl.units import DIMENSIONS

FUNCTIONS = [function for function in CATALOGUE.values() if not function.variadic]
each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)

T, DOUBLE = "b0, d, [fe_c], [a_c], [n_c]", "fe_c, a_c, [n_c]"
BENDING = {
    "X Z": "b, h, fe, n",
    "SIGMA_B SIGMA_E": "M, b, h, fe, n",
    "M_ALLOW": "b, h, fe, n, sigma_b, sigma_e",
}
CONTRACT = {
    **BENDING,
    **{re.sub(r"(\w+)", r"\1_TBEAM", names): f"{first}, {T}" for names, first in BENDING.items()},
    **{re.sub(r"(\w+)", r"\1_DOUBLE", names): f"{first}, {DOUBLE}" for names, first in BENDING.items()},
    "SIGMA_EC_TBEAM": f"M, b, h, fe, n, {T}",
    "SIGMA_EC_DOUBLE": f"M, b, h, fe, n, {DOUBLE}",
    "XI RHO K1 K2 MU": "gamma, n",
    "GAMMA_FROM_K1": "k1, n",
    "GAMMA_FROM_K2": "k2, n",
    "GAMMA_FROM_MU": "mu, n",
    "SIGMA_B_AXIAL SIGMA_E_AXIAL SIGMA_EC_AXIAL X_AXIAL": (
        "M, P, b, h, fe, n, d0, [fe_c], [a_c], [n_c], [b0], [d]"
    ),
    "AREA": "M, b, h, sigma_e, n, [sigma_b]",
    "AREA_TBEAM": "M, b, h, sigma_e, n, b0, d, [sigma_b]",
    "AREA_AXIAL": "M, P, b, h, sigma_e, n, d0, [sigma_b]",
    "AREA_DOUBLE AREA_C_DOUBLE": "M, b, h, sigma_e, n, sigma_b, a_c, [n_c]",
    "DEPTH": "M, b, sigma_b, sigma_e, n",
    "WIDTH": "M, h, sigma_b, sigma_e, n",
    "M_BALANCED_TBEAM AREA_BALANCED_TBEAM": "b, h, sigma_b, sigma_e, n, b0, d",
    "WIDTH_TBEAM": "M, h, sigma_b, sigma_e, n, b0, d",
    "FLANGE_TBEAM": "M, b, h, sigma_b, sigma_e, n, b0",
    "DEPTH_TBEAM": "M, b, sigma_b, sigma_e, n, b0, d",
    "SIGMA_Z SIGMA_B_UNCRACKED SIGMA_E_UNCRACKED": "M, b, h, fe, n, d0, [b0], [d], [eps]",
    "X_UNCRACKED": "b, h, fe, n, d0, [b0], [d], [eps]",
    "M_CRACK": "b, h, fe, n, sigma_z, d0, [b0], [d], [eps]",
    "WEB_FOR_SIGMA_Z": "M, b, h, fe, n, sigma_z, d0, d, [eps]",
    "AREA_FOR_SIGMA_Z": "M, b, h, sigma_z, n, d0, [b0], [d], [eps]",
    "CONVERT": "value, from_unit, to_unit",
    "RATING": "capacity, dead, live",
    "M_FIELD_CONTINUOUS M_SUPPORT_CONTINUOUS Q_CONTINUOUS REACTION_CONTINUOUS": (
        "index, dead, live, span_1, [span_2], [span_3]"
    ),
    "M_AXLES Q_AXLES": "span, load_1, [gap_1], [load_2], [gap_2], [load_3], [gap_3], [load_4]",
    "M_VEHICLE Q_VEHICLE": "span, vehicle, [units]",
}


def api(function):
    return getattr(rcxl, function.python_name)


def outcome(function, arguments):
    try:
        return api(function)(*arguments)
    except rcxl.Refusal:
        return None


def test_public_signatures():
    for names, arguments in CONTRACT.items():
        for name in names.split():
            assert CATALOGUE[f"RC_{name}"].signature == f"RC_{name}({arguments})"


def test_python_functions_behave_as_ordinary_ones():
    assert str(inspect.signature(rcxl.area)) == "(M, b, h, sigma_e, n, sigma_b=None)"
    assert rcxl.xi(n=20, gamma=30) == 0.4
    assert pickle.loads(pickle.dumps(rcxl.xi)) is rcxl.xi
    assert doctest.testmod(rcxl) == (0, 1)
    with pytest.raises(TypeError, match="'n'"):
        rcxl.xi(30)


@pytest.mark.parametrize(
    "function", [f for f in FUNCTIONS if not f.kg_cm], ids=lambda function: function.name
)
@pytest.mark.parametrize(("force", "length"), [(9.80665, 10), (1e-3, 1e-2), (2.2046, 0.3937)])
def test_any_coherent_units(function, force, length):
    def scaled(value, dimension):
        if dimension == "text":
            return value
        return value * force ** DIMENSIONS[dimension][0] * length ** DIMENSIONS[dimension][1]

    arguments = [scaled(v, a.dimension) for v, a in zip(function.example, function.arguments, strict=False)]
    expected = scaled(api(function)(*function.example), function.result.dimension)
    assert api(function)(*arguments) == near(expected)


@each_function
def test_arrays_equal_scalars(function):
    rng = np.random.default_rng(1)
    rows = [
        [
            v if isinstance(v, str) else v * rng.choice([1, 1, 1, 0, -1, *rng.uniform(0.5, 2, 3)])
            for v in function.example
        ]
        for _ in range(60)
    ]
    good = [function.example, *(row for row in rows if outcome(function, row) is not None)]
    bad = [row for row in rows if outcome(function, row) is None]

    def columns(rows):
        return [
            column[0] if isinstance(column[0], str) else np.array(column)
            for column in zip(*rows, strict=True)
        ]

    if any(not isinstance(value, str) for value in function.example):
        assert list(api(function)(*columns(good))) == near([outcome(function, row) for row in good], 1e-9)
    for row in bad[:5]:
        with pytest.raises(rcxl.Refusal) as alone:
            api(function)(*row)
        with pytest.raises(rcxl.Refusal, match=re.escape(f"{alone.value} (at index {len(good)})")):
            api(function)(*columns([*good, row, *bad]))


@each_function
def test_any_finite_input_gives_a_finite_result_or_a_refusal(function):
    """A numpy warning would fail this too: the suite turns them into errors."""
    rng = np.random.default_rng(2)
    wild = [0.0, -1.0, 5e-324, 1e-300, 1e-20, 1e-9, 1.0, 1e9, 1e20, -1e20, 1e300, 1.7e308]
    omitted = function.arguments[len(function.example) :]
    example = [*function.example, *(0.0 for argument in omitted if not argument.read)]
    for _ in range(150):
        arguments = [v if isinstance(v, str) or rng.random() < 0.7 else rng.choice(wild) for v in example]
        for shaped in (arguments, [v if isinstance(v, str) else [v] for v in arguments]):
            result = outcome(function, shaped)
            if result is not None and function.result.dimension != "text":
                assert math.isfinite(np.sum(result))
                assert function.result.dimension != "area" or np.sum(result) >= 0
