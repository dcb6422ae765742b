"""Runs of steps that several sheets share.

`suffix` qualifies the names of the results, and keywords rename the quantities that go in.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from rcxl.sheets.spec import Step


def in_centimetres(name: str) -> Step:
    return Step(f"{name}_cm", f"100 * {name}", hidden=True)


MOMENT = Step("M_kgcm", "M * 100000", hidden=True)
FORCE = Step("P_kg", "P * 1000", hidden=True)
BENDING_ONLY = "Covers bending only: not shear, bond, concrete tension or whether the bars fit."


def variant(steps: Sequence[Step], suffix: str = "", /, **renamed: str) -> list[Step]:
    if suffix:
        renamed |= {step.name: f"{step.name}_{suffix}" for step in steps}

    def rename(text: str) -> str:
        return re.sub(r"""'[^']*'|"[^"]*"|\w+""", lambda word: renamed.get(word[0], word[0]), text)

    return [
        replace(
            s,
            name=rename(s.name),
            formula=rename(s.formula),
            call=rename(s.call),
            steel=rename(s.steel),
            when=rename(s.when),
        )
        for s in steps
    ]


RECTANGLE = [
    Step("x", "n * fe / b * (sqrt(1 + 2 * b * h / (n * fe)) - 1)", "RC_X(b, h, fe, n)"),
    Step("sigma_b", "2 * M_kgcm / (b * x * (h - x / 3))", "RC_SIGMA_B(M_kgcm, b, h, fe, n)"),
    Step("sigma_e", "M_kgcm / (fe * (h - x / 3))", "RC_SIGMA_E(M_kgcm, b, h, fe, n)"),
]

_T = "b, h, fe, n, b0, d"
TBEAM = [
    Step("x", "(b * x**2 - (b - b0) * max(x - d, 0)**2) / 2 == n * fe * (h - x)", f"RC_X_TBEAM({_T})"),
    Step("J", "(b * x**3 - (b - b0) * max(x - d, 0)**3) / 3 + n * fe * (h - x)**2", f"RC_J_TBEAM({_T})"),
    Step("sigma_b", "M_kgcm * x / J", f"RC_SIGMA_B_TBEAM(M_kgcm, {_T})"),
    Step("sigma_e", "n * M_kgcm * (h - x) / J", f"RC_SIGMA_E_TBEAM(M_kgcm, {_T})"),
]

_D = "b, h, fe, n, fe_c, a_c, n_c"
DOUBLE = [
    Step(
        "n_c_used",
        "n_c if b * a_c**2 / 2 < n * fe * (h - a_c) else n",
        source="n, if that steel lies below the axis",
    ),
    Step("x", "b * x**2 / 2 + n_c_used * fe_c * (x - a_c) == n * fe * (h - x)", f"RC_X_DOUBLE({_D})"),
    Step(
        "sigma_b",
        "6 * abs(M_kgcm) * x / (b * x**2 * (3 * h - x) + 6 * n_c_used * fe_c * (x - a_c) * (h - a_c))",
        f"RC_SIGMA_B_DOUBLE(M_kgcm, {_D})",
    ),
    Step("sigma_e", "n * sigma_b * (h - x) / x", f"RC_SIGMA_E_DOUBLE(M_kgcm, {_D})"),
    Step("sigma_ec", "n_c_used * sigma_b * (x - a_c) / x", f"RC_SIGMA_EC_DOUBLE(M_kgcm, {_D})", steel="fe_c"),
]
# Where one ratio serves all steel.
PRUSSIAN_DOUBLE = variant(DOUBLE[1:], n_c="n", n_c_used="n")

BALANCED_XI = Step("xi", "n / (n + sigma_e_allow / sigma_b_allow)", "RC_XI(sigma_e_allow / sigma_b_allow, n)")
BAR_AREA = Step("fe", "count * pi * (diameter / 10)**2 / 4", source="Bar table")
LAYER = Step(
    "b_layer",
    "max(2 * count - 1, 0) * diameter / 10",
    source="With gaps of Ø",
    aside=True,
)
BARS = [
    Step(
        "count",
        "ceil(fe_req / (pi * (diameter / 10)**2 / 4))",
        "RC_BAR_COUNT(fe_req, diameter / 10)",
        "Bar table",
    ),
    BAR_AREA,
    LAYER,
]
TWO_BARS_OR_MORE = [
    Step("count", "max(ceil(fe_req / (pi * (diameter / 10)**2 / 4)), 2)", source="Bar table"),
    BAR_AREA,
    LAYER,
]

CONCRETE_LIMIT = Step("use_concrete", "sigma_b / sigma_b_allow")
STEEL_LIMIT = Step("use_steel", "sigma_e / sigma_e_allow")
BOTH_STEELS_LIMIT = Step("use_steel", "max(abs(sigma_e), abs(sigma_ec)) / sigma_e_allow")
BOTH_LIMITS = [CONCRETE_LIMIT, STEEL_LIMIT]
ALL_LIMITS = [CONCRETE_LIMIT, BOTH_STEELS_LIMIT]
