"""T-beams: stresses, steel, Pasternak's four tasks, and the reduction factors."""

from dataclasses import replace

from rcxl.sheets.spec import Comparison, Figure, Given, Heading, Line, Sheet, Step, given
from rcxl.sheets.templates import parts, rule_parts
from rcxl.sheets.templates.rectangle import CHECK

FIGURE = Figure(b0="b0", d="d")
SCOPE = (
    "Covers bending of a T-beam that is symmetric or held by its slab: "
    "not shear, bond, concrete tension, the flange's effective width or whether the bars fit."
)
LIMITS = "sigma_b_allow, sigma_e_allow, n"
ROAD, BUILDING = (
    given(sigma_b_allow=35, sigma_e_allow=1000, n=20),
    given(sigma_b_allow=40, sigma_e_allow=1200, n=20),
)
STEEL_AND_CHECK: list[Line] = [
    Step("fe_req", call="RC_AREA_TBEAM(M_kgcm, b, h, sigma_e_allow, n, b0, d, sigma_b_allow)"),
    CHECK,
    *parts.BARS,
    *parts.TBEAM,
    replace(FIGURE, count="count"),
]
_SHARE = f"_TBEAM(d / h, {LIMITS})"
MOMENT_SHARES = [
    parts.BALANCED_XI,
    Step(
        "alpha",
        "sigma_b_allow * max(xi - d / h, 0)**2 / (2 * xi) * (1 - (xi + 2 * d / h) / 3)",
        f"RC_ALPHA{_SHARE}",
    ),
    Step("beta", "sigma_b_allow * xi * (1 - xi / 3) / 2 - alpha", f"RC_BETA{_SHARE}"),
]


def web(width: float) -> Given:
    return Given("b0", width, "0 neglects it", "not negative")


STRESSES = Sheet(
    "stress",
    "Stresses",
    "T-beam: stresses under a sagging moment",
    "Plattenbalken: Spannungen mit und ohne Druck im Steg",
    [*given(M=17.22, b=260, h=40, fe=48.24, b0=25, d=11), *rule_parts.inputs("prussia1907", 180)],
    [
        parts.MOMENT,
        *rule_parts.BENDING,
        *parts.TBEAM,
        rule_parts.RAISED_LIMIT,
        FIGURE,
        Heading("Without the compression in the web", "Ohne die Druckspannungen im Steg"),
        *parts.variant(parts.TBEAM, "noweb", b0="0"),
        Comparison(
            ("with the web", "without"), [(name, f"{name}_noweb") for name in ("x", "sigma_b", "sigma_e")]
        ),
    ],
    rule_parts.CHECKS,
    "Weder's T-beam",
    {"x_noweb": 12.5, "sigma_b_noweb": 30.05, "sigma_e_noweb": 993},
    scope=SCOPE,
    headlines=["sigma_b", "sigma_e"],
)

STEEL = Sheet(
    "steel",
    "Steel",
    "T-beam: steel",
    "Plattenbalken: Bemessung der Bewehrung",
    [*given(M=96.3, b=180, h=115), web(40), Given("d", 14), *ROAD, Given("diameter", 36)],
    [
        parts.MOMENT,
        Step(
            "fe_short",
            "M_kgcm / (sigma_e_allow * (h - d / 2))",
            "RC_AREA_MIDFLANGE(M_kgcm, h, sigma_e_allow, d)",
        ),
        *STEEL_AND_CHECK,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 8, with bars of our choice",
    {"fe_req": 91.6},
    scope=SCOPE,
    headlines=["fe_req", "count"],
)

MOMENT = Sheet(
    "moment",
    "Task 1 moment",
    "T-beam, task 1: moment and steel at both limits",
    "Plattenbalken: Querschnittsmoment und zugehörige Bewehrung",
    [Given("M", 90, "to be carried"), *given(b=180, h=115), web(40), Given("d", 14), *ROAD],
    [
        parts.MOMENT,
        *MOMENT_SHARES,
        Step("nu", "50 * sigma_b_allow * max(xi - d / h, 0)**2 / (xi * sigma_e_allow)", f"RC_NU{_SHARE}"),
        Step("mu", "50 * xi * sigma_b_allow / sigma_e_allow - nu", f"RC_MU{_SHARE}"),
        Step("M_both", "b * h**2 * (beta + alpha * b0 / b)", f"RC_M_BALANCED_TBEAM(b, h, {LIMITS}, b0, d)"),
        Step("fe", "b * h * (mu + nu * b0 / b) / 100", f"RC_AREA_BALANCED_TBEAM(b, h, {LIMITS}, b0, d)"),
        Step("M_both_noweb", "b * h**2 * beta", f"RC_M_BALANCED_TBEAM(b, h, {LIMITS}, 0, d)"),
        CHECK,
        *parts.TBEAM,
        FIGURE,
    ],
    [Step("use_bending", "M_kgcm / M_both")],
    "Pasternak's example 8, with a moment of our choice",
    {
        "beta": 3.426,
        "alpha": 2.791,
        "mu": 0.363,
        "nu": 0.358,
        "M_both": 9630000,
        "fe": 91.6,
        "M_both_noweb": 8150000,
    },
    scope=SCOPE,
    headlines=["M_both", "fe"],
)

WIDTH = Sheet(
    "width",
    "Task 2 width",
    "T-beam, task 2: flange width",
    "Plattenbalken: erforderliche Plattenbreite",
    [*given(M=74.5, h=95), web(50), Given("d", 20), *BUILDING, Given("diameter", 34)],
    [
        parts.MOMENT,
        *MOMENT_SHARES,
        Step(
            "b_req",
            "(M_kgcm - alpha * b0 * h**2) / (beta * h**2)",
            f"RC_WIDTH_TBEAM(M_kgcm, h, {LIMITS}, b0, d)",
        ),
        Step("b_req_noweb", "M_kgcm / (beta * h**2)", f"RC_WIDTH_TBEAM(M_kgcm, h, {LIMITS}, 0, d)"),
        Step("b", "ceil(b_req)"),
        *STEEL_AND_CHECK,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 9, with bars of our choice",
    {"beta": 5.622, "alpha": 1.311, "b_req": 136, "b_req_noweb": 147},
    scope=SCOPE,
    headlines=["b_req", "fe_req"],
)

FLANGE = Sheet(
    "flange",
    "Task 3 flange",
    "T-beam, task 3: flange thickness",
    "Plattenbalken: erforderliche Plattenstärke",
    [*given(M=38.4, b=160, h=65), web(0), *BUILDING, Given("diameter", 30)],
    [
        parts.MOMENT,
        Step("d_req", call=f"RC_FLANGE_TBEAM(M_kgcm, b, h, {LIMITS}, b0)"),
        Step("d", "ceil(d_req)"),
        *STEEL_AND_CHECK,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 10, with bars of our choice",
    {"d_req": 13.89, "d": 14},
    scope=SCOPE,
    headlines=["d_req", "fe_req"],
)

DEPTH = Sheet(
    "depth",
    "Task 4 depth",
    "T-beam, task 4: effective depth",
    "Plattenbalken: erforderliche Nutzhöhe",
    [*given(M=96.3, b=180), web(40), Given("d", 14), *ROAD, Given("diameter", 36)],
    [
        parts.MOMENT,
        Step("h_req", call=f"RC_DEPTH_TBEAM(M_kgcm, b, {LIMITS}, b0, d)"),
        Step("h", "ceil(h_req)"),
        *STEEL_AND_CHECK,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 11, with bars of our choice",
    {"h_req": 115},
    scope=SCOPE,
    headlines=["h_req", "fe_req"],
)

_T = "b, h, fe, n, b0, d"
_HANDBOOK = "Reduction factors"
REDUCTION = Sheet(
    "reduction",
    "Reduction factors",
    "T-beam: reduction factors and control calculation",
    "Plattenbalken: Reduktionszahlen und Kontrollrechnung",
    [
        Given("M_kgcm", 14000, sign="positive"),
        *given(b=3, h=30, fe=0.5),
        web(1),
        *given(d=5.5, n=15),
        *BUILDING[:2],
    ],
    [
        Step(
            "gamma_full",
            "(sqrt(n**2 + 2 * n * b * h / fe) - n) / 2",
            "RC_GAMMA_FROM_MU(100 * fe / (b * h), n)",
        ),
        Step("d_over_x", "min(d * (n + gamma_full) / (n * h), 1)", source=_HANDBOOK),
        *(
            Step(
                f"n{i}",
                call=f"RC_N{i}(gamma_full, d_over_x, n)",
                words=f"= {symbol} of the flange alone over {symbol} of the full rectangle",
            )
            for i, symbol in {3: "γ", 4: "z", 6: "Wb"}.items()
        ),
        Step("xi_full", "n / (n + gamma_full)", "RC_XI(gamma_full, n)"),
        Step("gamma_blend", "gamma_full * (b0 + (b - b0) * n3) / b", source=f"{_HANDBOOK}, eq. 50"),
        Step("z_blend", "h * (1 - xi_full / 3) * (b0 + (b - b0) * n4) / b", source=f"{_HANDBOOK}, eq. 50"),
        Step(
            "Wb_blend",
            "h**2 * xi_full * (1 - xi_full / 3) / 2 * (b0 + (b - b0) * n6)",
            source=f"{_HANDBOOK}, eq. 50",
        ),
        Step("We_blend", "z_blend * fe", source=f"{_HANDBOOK}; n5 = n4"),
        Heading("Control calculation", "Kontrollrechnung"),
        *parts.TBEAM,
        Step("S", "n * fe * (h - x)", f"RC_S_TBEAM({_T})"),
        Step("z", "J / S", f"RC_Z_TBEAM({_T})"),
        Step("Wb", "J / x", f"RC_WB_TBEAM({_T})"),
        Step("We", "J / (n * (h - x))", f"RC_WE_TBEAM({_T})"),
        Step("gamma", "Wb / We", source=_HANDBOOK),
        Comparison(
            ("control calculation", "by the factors"),
            [(name, f"{name}_blend") for name in ("gamma", "z", "Wb", "We")],
        ),
        FIGURE,
    ],
    parts.BOTH_LIMITS,
    "the handbook's wide web, with a moment and limits of our choice",
    {"n3": 0.8315, "n4": 1.033, "n6": 0.8589, "gamma_blend": 26.629, "z_blend": 27.253, "Wb_blend": 362.37}
    | {
        "We_blend": 13.626,
        "x": 10.702,
        "J": 3925,
        "S": 144.74,
        "z": 27.118,
        "Wb": 366.75,
        "We": 13.559,
        "gamma": 27.048,
    },
    scope=SCOPE,
    headlines=["sigma_b", "sigma_e"],
)

SHEETS = [STRESSES, STEEL, MOMENT, WIDTH, FLANGE, DEPTH, REDUCTION]
