"""Compression steel: Weder's support section."""

from dataclasses import replace

from rcxl.sheets.spec import Figure, Note, Sheet, Step, given
from rcxl.sheets.templates import parts, rectangle, rule_parts

_TASK = "M_kgcm, b, h, sigma_e_allow, n, sigma_b_allow, a_c, n_c"
_LIMITS = "sigma_b_allow, sigma_e_allow, n"
FIGURE = Figure(a_c="a_c", fe_c="fe_c")
PRINTED = {"x": 24.01, "sigma_b": 39.77, "sigma_e": 993, "sigma_ec": 447}
SCOPE = "Covers bending only: not shear, bond, concrete tension, ties or whether the bars fit."

DESIGN = Sheet(
    "design",
    "Design",
    "Compression steel: design",
    "Doppelte Armierung: Bemessung",
    given(
        M=22.99272,
        b=30,
        h=64,
        a_c=8,
        sigma_b_allow=40,
        sigma_e_allow=1000,
        n=15,
        n_c=15,
        diameter=30,
        diameter_c=35,
    ),
    [
        parts.MOMENT,
        parts.BALANCED_XI,
        Step(
            "M_rest",
            "max(M_kgcm - sigma_b_allow * xi * (1 - xi / 3) / 2 * b * h**2, 0)",
            source="Weder, eq. 23",
        ),
        Step(
            "fe_c_req",
            "M_rest / (n_c * sigma_b_allow * (1 - a_c / (xi * h)) * (h - a_c))",
            f"RC_AREA_C_DOUBLE({_TASK})",
        ),
        Step(
            "fe_req",
            call=f"RC_AREA_DOUBLE({_TASK})",
            words="= μ·b·h/100 + ΔM/(σe·(h − a′)), with the μ of the section without compression steel",
        ),
        Step("k", "6 * M_kgcm / (b * h**2)", source="Weder, Table III, after Saliger"),
        Step(
            "mu_saliger",
            call=f"RC_SALIGER_MU(k, {_LIMITS})",
            words="= μ_0 + μ_1·μ′, with his table's μ_0 and μ_1",
            aside=True,
        ),
        Step(
            "mu_c_saliger",
            call=f"RC_SALIGER_MU_C(k, {_LIMITS})",
            words="= (k − k_0)/k_1, with his table's k_0 and k_1",
            aside=True,
        ),
        Note("Saliger takes a′ = h/8 and n′ = n. Weder's 58.2 cm² is a slip: his 3.5 % gives 67.2."),
        rectangle.CHECK,
        *parts.BARS,
        *parts.variant(
            parts.BARS,
            count="count_c",
            fe="fe_c",
            fe_req="fe_c_req",
            diameter="diameter_c",
            b_layer="b_layer_compression",
        ),
        *parts.DOUBLE,
        replace(FIGURE, count="count", count_c="count_c"),
    ],
    parts.ALL_LIMITS,
    "Weder's support section, with bars of our choice",
    {"fe_req": 41.6, "fe_c_req": 58.2, "k": 112, "mu_saliger": 2.17, "mu_c_saliger": 3.5},
    scope=SCOPE,
    headlines=["fe_req", "fe_c_req"],
)

CHECK = Sheet(
    "check",
    "Check",
    "Compression steel: stresses",
    "Doppelte Armierung: Berechnung der Spannungen",
    [
        *given(M=22.99272, b=30, h=64, fe=40.4, fe_c=57.73, a_c=6),
        *rule_parts.inputs("prussia1907", 240, "n_c"),
    ],
    [
        parts.MOMENT,
        *rule_parts.BENDING,
        *rule_parts.N_C,
        *parts.DOUBLE,
        rule_parts.RAISED_LIMIT,
        FIGURE,
    ],
    [rule_parts.CONCRETE_CHECK, parts.BOTH_STEELS_LIMIT],
    "Weder's support section",
    PRINTED,
    scope=SCOPE,
    headlines=["sigma_b", "sigma_e"],
)

SHEETS = [DESIGN, CHECK]
