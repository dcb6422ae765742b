"""Rectangles: Pasternak's examples 1 to 4 and 7."""

from rcxl.sheets.spec import Figure, Given, Heading, Note, Sheet, Step, given
from rcxl.sheets.templates import parts, rule_parts

CHECK = Heading("Check of the section as chosen", "Spannungsnachweis")
FIGURE = Figure(count="count")
K1 = Step("k1", "n / (n + gamma) * (1 - n / (3 * (n + gamma))) / 2", "RC_K1(gamma, n)")
GAMMA = Step(
    "gamma", "k2 == n * (2 * n + 3 * gamma) / (6 * gamma * (n + gamma)**2)", "RC_GAMMA_FROM_K2(k2, n)"
)
MU = Step("mu", "50 * n / (gamma * (n + gamma))", "RC_MU(gamma, n)")

STRESSES = Sheet(
    "stress",
    "Stresses",
    "Rectangle: stresses",
    "Rechteckquerschnitt: Berechnung der Spannungen",
    [
        Given("M", 27.55, "without its sign"),
        *given(b=40, h=95, fe=42.41),
        Given("n_other", 15),
        *rule_parts.inputs("sbb1915-building", 240),
    ],
    [
        parts.MOMENT,
        *rule_parts.BENDING,
        Step("mu", "100 * fe / (b * h)", source="Pasternak 1922, eq. 3"),
        Step("gamma", "(sqrt(n**2 + 200 * n / mu) - n) / 2", "RC_GAMMA_FROM_MU(mu, n)"),
        *parts.RECTANGLE,
        rule_parts.RAISED_LIMIT,
        Figure(),
        Heading("With another modular ratio", "Mit anderem Dehnungsmaß"),
        *parts.variant(parts.RECTANGLE, "other", n="n_other"),
    ],
    rule_parts.CHECKS,
    "Pasternak's examples 1 and 7",
    {
        "mu": 1.116,
        "gamma": 21.57,
        "sigma_b": 37.9,
        "sigma_e": 817,
        "sigma_b_other": 41.1,
        "sigma_e_other": 800,
    },
    scope=parts.BENDING_ONLY,
    headlines=["sigma_b", "sigma_e"],
)

SIZE = Sheet(
    "size",
    "Depth and width",
    "Rectangle: depth and width",
    "Rechteckquerschnitt: Bemessung von Höhe und Breite",
    [
        *given(M=19.7, b=35, sigma_b_allow=35, sigma_e_allow=1000, n=20),
        Given("h", 96, "as chosen"),
        Given("diameter", 28),
    ],
    [
        parts.MOMENT,
        Step("gamma", "sigma_e_allow / sigma_b_allow", source="Pasternak 1922, eq. 1"),
        K1,
        MU,
        Step(
            "h_req",
            "sqrt(M_kgcm / (sigma_b_allow * k1 * b))",
            "RC_DEPTH(M_kgcm, b, sigma_b_allow, sigma_e_allow, n)",
        ),
        Step(
            "b_req",
            "M_kgcm / (sigma_b_allow * k1 * h**2)",
            "RC_WIDTH(M_kgcm, h, sigma_b_allow, sigma_e_allow, n)",
        ),
        Step("fe_req", "mu * b * h_req / 100", source="Pasternak 1922, design case 1"),
        CHECK,
        *parts.BARS,
        *parts.RECTANGLE,
        FIGURE,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 2, with a depth and bars of our choice",
    {"gamma": 28.57, "k1": 0.1776, "mu": 0.721, "h_req": 95, "fe_req": 23.95},
    scope=parts.BENDING_ONLY,
    headlines=["h_req", "fe_req"],
)

STEEL = Sheet(
    "steel",
    "Steel",
    "Rectangle: steel",
    "Rechteckquerschnitt: Bemessung der Bewehrung",
    given(M=5.2, b=32, h=105, sigma_b_allow=40, sigma_e_allow=1200, n=20, diameter=12),
    [
        parts.MOMENT,
        Step("k2", "M_kgcm / (sigma_e_allow * b * h**2)", source="Pasternak 1922, design case 2"),
        GAMMA,
        MU,
        Step(
            "fe_req",
            call="RC_AREA(M_kgcm, b, h, sigma_e_allow, n, sigma_b_allow)",
            words="= μ·b·h/100, or more where the concrete reaches its limit first",
        ),
        Step(
            "fe_short",
            "M_kgcm / (sigma_e_allow * h * (1 - n / (3 * (n + sigma_e_allow / sigma_b_allow))))",
            "RC_AREA_LEVER(M_kgcm, h, sigma_b_allow, sigma_e_allow, n)",
        ),
        Step("excess", "100 * (fe_short / fe_req - 1)", source="Pasternak 1922, example 3"),
        Note(
            "μ and the short cut suppose that the steel governs. "
            "A negative excess shows that the concrete does: "
            "then deepen the section, or add compression steel."
        ),
        CHECK,
        *parts.BARS,
        *parts.RECTANGLE,
        FIGURE,
    ],
    parts.BOTH_LIMITS,
    "Pasternak's example 3, with bars of our choice",
    {"k2": 0.001228, "gamma": 77.68, "mu": 0.132, "fe_req": 4.43, "fe_short": 4.76, "excess": 7.5},
    scope=parts.BENDING_ONLY,
    headlines=["fe_req", "count"],
)

_RAISING = {
    "n": "n",
    "sigma_e_allow": "sigma_e",
    "sigma_b_base": "sigma_b",
    "rise": "sigma_b_slope",
    "sigma_b_cap": "sigma_b_max",
}
RAISED = Sheet(
    "raised",
    "Raised limit",
    "Rectangle: steel under the raised Swiss limit",
    "Rechteckquerschnitt: Bewehrung bei erhöhter Betondruckspannung",
    [
        *given(M=23.5, b=30, h=82, diameter=30),
        Given(
            "rules", "sbb1915-building", choices=rule_parts.sets_where(lambda rules: "sigma_b_slope" in rules)
        ),
    ],
    [
        parts.MOMENT,
        rule_parts.provenance("n", "sigma_b", "sigma_e"),
        *(rule_parts.looked_up(name, key) for name, key in _RAISING.items()),
        Step(
            "gamma",
            call="RC_GAMMA_RAISED(M_kgcm, b, h, rules)",
            words="from M = σb·K1·b·h², with σb at its raised limit",
        ),
        Step(
            "sigma_b_design",
            "min((sigma_b_base + rise * sigma_e_allow) / (1 + rise * gamma), "
            "sigma_b_cap, sigma_e_allow / gamma)",
            "RC_SIGMA_B_AT_GAMMA(gamma, rules)",
        ),
        Step("sigma_e_design", "gamma * sigma_b_design", source="Pasternak 1922, Table II"),
        MU,
        Step("fe_req", "mu * b * h / 100", "RC_AREA_RAISED(M_kgcm, b, h, rules)"),
        CHECK,
        *parts.BARS,
        *parts.RECTANGLE,
        FIGURE,
    ],
    rule_parts.CHECKS,
    "Pasternak's example 4, with bars of our choice",
    {"gamma": 19.129, "sigma_b_design": 55, "sigma_e_design": 1050, "mu": 1.337, "fe_req": 32.9},
    scope=parts.BENDING_ONLY,
    headlines=["fe_req", "count"],
)

SHEETS = [STRESSES, SIZE, STEEL, RAISED]
