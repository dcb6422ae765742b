"""Moment with axial force: Pasternak's examples 5 and 6."""

from dataclasses import replace

from rcxl.sheets.spec import Figure, Given, Heading, Sheet, Step, given
from rcxl.sheets.templates import parts
from rcxl.sheets.templates.rectangle import CHECK, GAMMA, K1, MU

LOADS = [Given("M", 30.5, "about the middle", "not negative"), *given(P=64, b=80, h=95, d0=100)]
LIMITS = given(sigma_b_allow=45, sigma_e_allow=1200, n=20)
ABOUT_STEEL = Step("M_e", "M_kgcm + P_kg * (h - d0 / 2)", "RC_M_STEEL_AXIAL(M_kgcm, P_kg, h, d0)")
SCOPE = (
    "Covers the section's stresses against the limits typed: not buckling, shear, bond or concrete tension. "
    "The period set a lower concrete limit for columns than for beams."
)


def stresses(section: str) -> list[Step]:
    arguments = f"M_kgcm, P_kg, {section}"
    return [
        Step("state", call=f"RC_STATE_AXIAL({arguments})", words="by the strains at both faces", brief=True),
        Step(
            "x",
            call=f"RC_X_AXIAL({arguments})",
            words="where the stresses, which lie on one straight line, pass through 0",
            aside=True,
        ),
        Step(
            "sigma_b",
            call=f"RC_SIGMA_B_AXIAL({arguments})",
            words="such that the stresses sum to P, and to M about d0/2",
        ),
        Step(
            "sigma_e",
            call=f"RC_SIGMA_E_AXIAL({arguments})",
            words="= n times the stress on that line at the depth h",
        ),
    ]


def figure(n_c: str, a_c: str, sigma_ec: str) -> Figure:
    """The strains at the two levels of steel fix the line, in any state."""
    at_h = f"(-sigma_e / (n if sigma_e > 0 else {n_c}))"
    at_a = f"({sigma_ec} / ({n_c} if {sigma_ec} > 0 else n))"
    slope = f"({at_h} - {at_a}) / (h - {a_c})"
    return Figure(d0="d0", near=f"{at_a} - {slope} * {a_c}", far=f"{at_h} + {slope} * (d0 - h)")


_SINGLE = "b, h, fe, n, d0"
STEEL = Sheet(
    "steel",
    "Steel",
    "Moment and axial force: steel",
    "Biegung mit Axialkraft: Bemessung der Bewehrung",
    [*LOADS, *LIMITS, Given("diameter", 16)],
    [
        parts.MOMENT,
        parts.FORCE,
        ABOUT_STEEL,
        Step("k2", "M_e / (sigma_e_allow * b * h**2)", source="Pasternak 1922, eq. 6"),
        replace(GAMMA, aside=True),
        replace(MU, aside=True),
        Step(
            "fe_req_steel",
            "mu * b * h / 100 - P_kg / sigma_e_allow",
            source="Pasternak 1922, eq. 6, for the steel's limit alone",
            aside=True,
        ),
        Step(
            "fe_req",
            call="RC_AREA_AXIAL(M_kgcm, P_kg, b, h, sigma_e_allow, n, d0, sigma_b_allow)",
            words="= that steel, or more where the concrete reaches its limit first",
        ),
        CHECK,
        *parts.TWO_BARS_OR_MORE,
        *stresses(_SINGLE),
        replace(
            figure("n", "(h / 2)", f"RC_SIGMA_EC_AXIAL(M_kgcm, P_kg, {_SINGLE}, 0, h / 2)"), count="count"
        ),
    ],
    [parts.CONCRETE_LIMIT, Step("use_steel", "abs(sigma_e) / sigma_e_allow")],
    "Pasternak's example 5, with bars of our choice",
    {"M_e": 5930000, "k2": 0.00685, "gamma": 26.77, "mu": 0.799, "fe_req_steel": 7.4},
    scope=SCOPE,
    headlines=["fe_req", "count"],
)

_DOUBLE = "b, h, fe, n, d0, fe_c, a_c, n_c"
_UPPER = f"RC_SIGMA_EC_AXIAL(M_kgcm, P_kg, {_DOUBLE})"
STRESSES = Sheet(
    "stress",
    "Stresses",
    "Moment and axial force: stresses",
    "Biegung mit Axialkraft: Berechnung der Spannungen",
    [*LOADS, *given(fe=26.55, fe_c=0, a_c=5), *LIMITS, Given("n_c", 10)],
    [
        parts.MOMENT,
        parts.FORCE,
        ABOUT_STEEL,
        *stresses(_DOUBLE),
        Step(
            "sigma_ec", call=_UPPER, words="= n′ times the stress on that line at the depth a′", steel="fe_c"
        ),
        replace(figure("n_c", "a_c", _UPPER), a_c="a_c", fe_c="fe_c"),
        Heading("By Pasternak's nomogram, without compression steel", "Nach dem Nomogramm"),
        Step("mu", "100 * fe / (b * h)", source="Pasternak 1922, eq. 6a"),
        Step("h_over_e", "h * P_kg / max(M_e, 0)", source="Pasternak 1922, eq. 6a", aside=True),
        Step(
            "gamma",
            "mu == 50 * n / (gamma * (n + gamma)) * (1 - (1 - n / (3 * (n + gamma))) * h_over_e)",
            "RC_GAMMA_AXIAL(mu, h_over_e, n)",
            aside=True,
        ),
        replace(K1, aside=True),
        Step("sigma_b_chart", "M_e / (k1 * b * h**2)", source="Pasternak 1922, example 6", aside=True),
    ],
    parts.ALL_LIMITS,
    "Pasternak's example 6",
    {"M_e": 5930000, "sigma_b": 35.2, "sigma_e": 509, "mu": 0.349, "gamma": 14.467, "k1": 0.234},
    scope=SCOPE,
    headlines=["sigma_b", "sigma_e"],
)

SHEETS = [STEEL, STRESSES]
