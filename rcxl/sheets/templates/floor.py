"""Weder's floor under the Prussian rules of 1907, from the loads to the stirrups."""

from dataclasses import replace

from rcxl.sheets.spec import Figure, Given, Heading, Listing, Note, Sheet, Step, given
from rcxl.sheets.templates import double, parts

LIMITS = [
    parts.prussian("n"),
    parts.prussian("sigma_b_allow", "sigma_b"),
    parts.prussian("sigma_e_allow", "sigma_e"),
]
_BARS = [parts.BAR_AREA]
_SLAB = {"b": "100", "fe": "fe_slab"}
_SHEAR = "100 * span, tau"

FLOOR = Sheet(
    "floor",
    "Floor",
    "T-beam floor by the Prussian rules of 1907",
    "Plattenbalkendecke nach den preußischen Bestimmungen von 1907",
    [
        *given(span=9, spacing=2.6, live=300),
        Given("shock", 0, "up to 50 for vibration, 100 for shocks"),
        Given("strength", 180),
        Heading("Slab, for one metre", "Platte"),
        Given("d", 11),
        Given("h_slab", 9.6, below="d"),
        Given("h_rib", 12, "with its haunch"),
        *given(count_slab=9, diameter_slab=8),
        Heading("Beam", "Plattenbalken"),
        *given(b0=25, d0=50),
        Given("h", 40, below="d0"),
        *given(count=6, diameter=32, count_straight=4),
        Given("bar_ends", "bent", choices=["bent", "straight"]),
        Given("stirrups", 9, sign="not negative"),
        Given("diameter_stirrup", 10, "two legs"),
        Given("sigma_e_allow_stirrup", 800),
        Heading("Section over an inner support", "Stützenquerschnitt"),
        Given("system", "continuous", "if simple, this section is ignored", choices=["continuous", "simple"]),
        *given(b_support=30, h_support=64, fe_support=40.4, fe_c_support=57.73, a_c_support=6),
    ],
    [
        *LIMITS,
        parts.prussian("d_min", "slab_min"),
        Heading("Loads", "Belastung"),
        Step("dead_slab", "100 * d * 2400 / 1000000", "RC_SELF_WEIGHT(100, d)"),
        Step(
            "load_slab", "dead_slab + live / 100 * (1 + shock / 100)", "RC_LOAD(dead_slab, live / 100, shock)"
        ),
        Step("dead_web", "b0 * (d0 - d) * 2400 / 1000000", "RC_SELF_WEIGHT(b0, d0 - d)"),
        Step("load", "load_slab * spacing + dead_web", source="Weder, § 12 b"),
        Heading("Slab, continuous over the ribs", "Durchgehende Platte"),
        Step(
            "M_kgcm_slab",
            "4 / 5 * load_slab * (100 * spacing)**2 / 8",
            "RC_M_FIELD(load_slab, 100 * spacing)",
        ),
        Step("h_slab_req", call="RC_DEPTH(M_kgcm_slab, 100, sigma_b_allow, sigma_e_allow, n)"),
        *parts.variant(_BARS, "slab", count="count_slab", diameter="diameter_slab"),
        *parts.variant(parts.RECTANGLE, "slab", M_kgcm="M_kgcm_slab", h="h_slab", **_SLAB),
        Step("M_kgcm_rib", "load_slab * (100 * spacing)**2 / 8", source="Weder, § 9 b 3; hogging"),
        *parts.variant(parts.RECTANGLE, "rib", M_kgcm="M_kgcm_rib", h="h_rib", **_SLAB),
        Note(
            "Over the ribs the same bars are taken to lie at the top. Weder's example leaves this check out."
        ),
        Heading("T-beam at midspan, as a simple span", "Plattenbalken in Feldmitte"),
        Step("M_kgcm", "load * (100 * span)**2 / 8", "RC_M_SIMPLE(load, 100 * span)"),
        Step("b", "min(100 * spacing, 100 * span / 3)", "RC_FLANGE_WIDTH(100 * span, 100 * spacing)"),
        Step(
            "fe_req_short",
            "M_kgcm / (sigma_e_allow * (h - d / 3))",
            "RC_AREA_TRIAL(M_kgcm, h, sigma_e_allow, d)",
        ),
        *_BARS,
        *parts.TBEAM,
        Figure(d0="d0", b0="b0", d="d"),
        Heading("Support section, where the beam runs on", "Querschnitt über der Stütze"),
        Step("M_kgcm_support", "-(load * (100 * span)**2 / 8)", "RC_M_SUPPORT(load, 100 * span)"),
        *parts.variant(
            parts.PRUSSIAN_DOUBLE,
            "support",
            **{name: f"{name}_support" for name in ("M_kgcm", "b", "h", "fe", "fe_c", "a_c")},
        ),
        Heading("Shear and bond", "Schub- und Haftspannungen"),
        Step("Q_kg", "load * 100 * span / 2", "RC_Q_SIMPLE(load, 100 * span)"),
        Note("This is the shear of the simple span. Beside an inner support it is up to a quarter more."),
        Step("z", "J / (n * fe * (h - x))", "RC_Z_TBEAM(b, h, fe, n, b0, d)"),
        Step("tau", "Q_kg / (b0 * z)", "RC_TAU(Q_kg, b0, z)"),
        Step("tau_short", "Q_kg / (b0 * (h - d / 3))", "RC_TAU(Q_kg, b0, RC_Z_TRIAL(h, d))"),
        parts.prussian("tau_allow", "tau"),
        Step("perimeter", "min(count_straight, count) * pi * diameter / 10", source="Bar table"),
        Step("bond", "Q_kg / (z * perimeter)", "RC_BOND(Q_kg, z, perimeter)"),
        Step(
            "bond_allow",
            call="RC_RULE('prussia1907', 'bond_bent' if bar_ends == 'bent' else 'bond')",
            source="Weder, § 13 b",
            words="as allowed for such ends",
        ),
        Heading("Stirrups", "Bügel"),
        Step(
            "length",
            "max(tau - tau_allow, 0) * 100 * span / (2 * tau)",
            f"RC_STIRRUP_LENGTH({_SHEAR}, tau_allow)",
        ),
        *parts.variant(_BARS, "stirrup", count="2", diameter="diameter_stirrup"),
        Step(
            "stirrups_req",
            "max(tau - tau_allow, 0) * length * b0 / (2 * fe_stirrup * sigma_e_allow_stirrup)",
            f"RC_STIRRUP_COUNT({_SHEAR}, tau_allow, b0, fe_stirrup, sigma_e_allow_stirrup)",
        ),
        Listing("positions", "RC_STIRRUP_POSITION(index, stirrups, length)", "stirrups"),
        Step(
            "stirrups_all",
            "tau * b0 * 100 * span / (4 * fe_stirrup * sigma_e_allow_stirrup)",
            f"RC_STIRRUP_COUNT_ALL({_SHEAR}, b0, fe_stirrup, sigma_e_allow_stirrup)",
        ),
        Step(
            "fe_bent",
            "max(tau - tau_allow, 0) * length * b0 / (2 * sqrt(2) * sigma_e_allow)",
            f"RC_AREA_BENT_UP({_SHEAR}, tau_allow, b0, sigma_e_allow)",
        ),
    ],
    [
        Step("use_concrete", "max(sigma_b_slab, sigma_b_rib, sigma_b) / sigma_b_allow"),
        Step("use_steel", "max(sigma_e_slab, sigma_e_rib, sigma_e) / sigma_e_allow"),
        Step(
            "use_support",
            "max(sigma_b_support / sigma_b_allow, max(sigma_e_support, sigma_ec_support) / sigma_e_allow)"
            " if system == 'continuous' else 0",
        ),
        Step("use_shear", "stirrups_req / stirrups if stirrups > 0 else tau / tau_allow"),
        Step("use_bond", "bond / bond_allow"),
        Step("use_rules", "d_min / d"),
    ],
    "Weder's floor and support section, with a haunch of our choice",
    {"M_kgcm_slab": 38220, "h_slab_req": 9.6, "M_kgcm": 1722000, "fe_req_short": 47.4, "fe": 48.24, "x": 12.5}
    | {
        "sigma_b": 30.05,
        "sigma_e": 993,
        "x_support": 24.01,
        "Q_kg": 7652,
        "tau_short": 8.42,
        "bond": 5.24,
        "length": 210,
    },
    scope="Covers bending of slab and beam, and the shear and bond of a simple span.",
)

GIRDER = Sheet(
    "girder",
    "Two-span girder",
    "Girder over two equal spans: support section",
    "Durchgehender Plattenbalken: Querschnitt über der Mittelstütze",
    given(total_load=27.454, span=6.7, b=30, h=64, fe=40.4, fe_c=57.73, a_c=6, strength=240),
    [
        *LIMITS,
        Step("load", "1000 * total_load / (100 * span)", source="Weder, § 12 d"),
        Step("M_kgcm", "-(load * (100 * span)**2 / 8)", "RC_M_SUPPORT(load, 100 * span)"),
        *parts.PRUSSIAN_DOUBLE,
        replace(double.FIGURE, hogging=True),
    ],
    parts.ALL_LIMITS,
    "Weder's continuous beam",
    double.PRINTED | {"M_kgcm": -2299272},
    scope="Covers bending over the middle support only: not the fields, shear, bond or concrete tension.",
    headlines=["sigma_b", "sigma_e"],
)

SHEETS = [FLOOR, GIRDER]
