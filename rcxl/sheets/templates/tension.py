"""Tension in the uncracked concrete, exact beside Leuprecht's chart: his examples 1 and 4."""

from dataclasses import replace

from rcxl.sheets.spec import Comparison, Figure, Given, Heading, Line, Live, Sheet, Step, given
from rcxl.sheets.templates import parts, rectangle, rule_parts

_SECTION = "b, h, fe, n, d0, b0, d"
BEAM = given(M=7.6, b=100, h=55.4, d0=59)
FLANGE = Given("d", 14, "0 for a rectangle", "not negative")
WEB = Given("b0", 26, "b for a rectangle")
LIMIT = [
    Given("sigma_z_allow", 23.8),
    Given("sigma_e_allow", 750, "cracked; may be blank", optional=True),
    *given(n=15, eps=1),
]
UNCRACKED = [
    Step(
        "x",
        "(b * x**2 - (b - b0) * (max(x - d, 0)**2 + max(d - x, 0)**2 / eps)) / 2"
        " == b0 * (d0 - x)**2 / (2 * eps) + n * fe * (h - x)",
        f"RC_X_UNCRACKED({_SECTION}, eps)",
    ),
    Step(
        "J",
        "(b * x**3 - (b - b0) * (max(x - d, 0)**3 - max(d - x, 0)**3 / eps) + b0 * (d0 - x)**3 / eps) / 3"
        " + n * fe * (h - x)**2",
        source="Leuprecht 1917, example 8",
    ),
    Step("sigma_z", "M_kgcm * (d0 - x) / (J * eps)", f"RC_SIGMA_Z(M_kgcm, {_SECTION}, eps)"),
    Step("sigma_b", "M_kgcm * x / J", f"RC_SIGMA_B_UNCRACKED(M_kgcm, {_SECTION}, eps)"),
    Step("sigma_e", "n * M_kgcm * (h - x) / J", f"RC_SIGMA_E_UNCRACKED(M_kgcm, {_SECTION}, eps)"),
]
FIGURE = Figure(d0="d0", b0="b0", d="d", sigma_z="sigma_z")
CRACKED: list[Line] = [
    Heading("The cracked section", "Gerissener Querschnitt"),
    Step("d_used", "d if d > 0 else h", hidden=True),
    *parts.variant(parts.TBEAM, "cracked", d="d_used"),
]
TENSION_LIMIT = Step("use_tension", "sigma_z / sigma_z_allow")
STEEL_LIMIT = Step("use_steel", "sigma_e_cracked / sigma_e_allow")
TYPED_CHECKS = [TENSION_LIMIT, replace(STEEL_LIMIT, when="known(sigma_e_allow)")]
TYPED_SCOPE = Live(
    "'Covers concrete tension and the steel of the cracked section: not concrete compression, shear or bond.'"
    " if known(sigma_e_allow) else "
    "'Covers concrete tension only: not the steel, for want of a limit, nor compression, shear or bond.'"
)
_LIMITS_CONCRETE = rule_parts.is_limited("sigma_b")
_LIMITS_STEEL = f"{rule_parts.is_limited('sigma_e')} or known(sigma_b_typed)"

STRESSES = Sheet(
    "tension",
    "Concrete tension",
    "Uncracked section: concrete tension",
    "Zugspannungen des Betons: Spannungsnachweis",
    [
        *BEAM,
        WEB,
        FLANGE,
        Given("fe", 21),
        *rule_parts.inputs("germany1916-tension", 240, "sigma_z", "eps"),
    ],
    [
        parts.MOMENT,
        rule_parts.provenance("n", "eps", "sigma_z", "sigma_b", "sigma_e"),
        rule_parts.N,
        rule_parts.EPS,
        rule_parts.TENSION_LIMIT,
        *UNCRACKED,
        Step(
            "M_crack",
            "sigma_z_allow * eps * J / (d0 - x)",
            "RC_M_CRACK(b, h, fe, n, sigma_z_allow, d0, b0, d, eps)",
        ),
        FIGURE,
        *CRACKED,
        replace(rule_parts.STEEL_LIMIT, when=_LIMITS_STEEL),
        *(replace(step, when=_LIMITS_CONCRETE) for step in rule_parts.CONCRETE_LIMIT),
        Heading("By Leuprecht's chart", "Nach der Kurventafel"),
        Step("m_load", call="RC_M_CHART(M_kgcm, b, h, d0, d)", aside=True),
        Step("phi", call=f"RC_PHI_CHART({_SECTION})", aside=True),
        Step("r", call=f"RC_R_CHART({_SECTION})", aside=True),
        Step(
            "shift",
            "1 if eps == 1 else 0.85 if d > 0 else 7 / 8",
            words="1 where ε = 1",
            brief=True,
            aside=True,
        ),
        Step("x_chart", "shift * phi * d0", f"RC_X_CHART({_SECTION}, eps)", aside=True),
        Step(
            "sigma_z_chart",
            "m_load / (r / shift + eps * n * fe / (b * d0))",
            f"RC_SIGMA_Z_CHART(M_kgcm, {_SECTION}, eps)",
            aside=True,
        ),
        Comparison(("exact", "by the chart"), [("x", "x_chart"), ("sigma_z", "sigma_z_chart")]),
    ],
    [
        TENSION_LIMIT,
        replace(STEEL_LIMIT, when=_LIMITS_STEEL),
        *parts.variant(
            [replace(rule_parts.CONCRETE_CHECK, when=_LIMITS_CONCRETE)],
            sigma_b="sigma_b_cracked",
            sigma_e="sigma_e_cracked",
        ),
    ],
    "Leuprecht's examples 1 and 4",
    {"m_load": 3.03, "phi": 0.412, "r": 0.0731, "sigma_z_chart": 23.8},
    scope=Live(
        "'Covers concrete tension, and bending of the cracked section: not shear or bond.'"
        f" if {_LIMITS_CONCRETE} else "
        "'Covers concrete tension and the cracked steel: not shear or bond, nor concrete compression, '"
        f"'for which these rules have no limit.' if {_LIMITS_STEEL} else "
        "'Covers concrete tension only: not shear or bond, nor the cracked steel and concrete compression, '"
        "'for which these rules have no limits.'"
    ),
    headlines=["sigma_z", "sigma_e_cracked"],
)

_WEB_TASK = "M_kgcm, b, h, fe, n, sigma_z_allow, d0, d, eps"
WEB_WIDTH = Sheet(
    "web",
    "Web width",
    "Uncracked T-beam: web width",
    "Zugspannungen des Betons: erforderliche Rippenbreite",
    [*BEAM, *given(d=14, fe=21), *LIMIT],
    [
        parts.MOMENT,
        Step("b0_req", call=f"RC_WEB_FOR_SIGMA_Z({_WEB_TASK})"),
        Step("b0_req_chart", call=f"RC_WEB_CHART({_WEB_TASK})", aside=True),
        Comparison(("exact", "by the chart"), [("b0_req", "b0_req_chart")]),
        rectangle.CHECK,
        Step("b0", "min(ceil(b0_req), b)"),
        *UNCRACKED,
        FIGURE,
        *CRACKED,
    ],
    TYPED_CHECKS,
    "Leuprecht's example 1",
    {"b0_req_chart": 26},
    scope=TYPED_SCOPE,
    headlines=["b0_req"],
)

_STEEL_TASK = "M_kgcm, b, h, sigma_z_allow, n, d0, b0, d, eps"
STEEL = Sheet(
    "steel",
    "Steel",
    "Uncracked section: steel",
    "Zugspannungen des Betons: erforderlicher Eisenquerschnitt",
    [*BEAM, WEB, FLANGE, *LIMIT, Given("diameter", 26)],
    [
        parts.MOMENT,
        Step("fe_req", call=f"RC_AREA_FOR_SIGMA_Z({_STEEL_TASK})"),
        Step("fe_req_chart", call=f"RC_AREA_CHART({_STEEL_TASK})", aside=True),
        Comparison(("exact", "by the chart"), [("fe_req", "fe_req_chart")]),
        rectangle.CHECK,
        *parts.TWO_BARS_OR_MORE,
        *UNCRACKED,
        replace(FIGURE, count="count"),
        *CRACKED,
    ],
    TYPED_CHECKS,
    "Leuprecht's example 4, with bars of our choice",
    {"fe_req_chart": 21},
    scope=TYPED_SCOPE,
    headlines=["fe_req", "count"],
)

SHEETS = [STRESSES, WEB_WIDTH, STEEL]
