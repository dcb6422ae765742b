"""A rectangular column with the loads of its storeys and a moment."""

from dataclasses import replace

from rcxl.mechanics.columns import END_CONDITIONS
from rcxl.sheets import style
from rcxl.sheets.spec import Curve, Figure, Given, Heading, Line, Live, Note, Plot, Sheet, Step
from rcxl.sheets.templates import parts, rule_parts
from rcxl.sheets.templates.member import bars, limits, units
from rcxl.sheets.templates.member.limits import FULLY_USED, only, provided, rule, rules_say, unless
from rcxl.sheets.templates.member.sections import any_known, whichever
from rcxl.sheets.templates.member.terms import (
    AREA,
    BAR,
    COMMON,
    FORCE,
    MOMENT,
    ON_AREA,
    SIZE,
    SPAN,
    STRESS,
    with_terms,
    words,
)
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.templates.rule_parts import chosen, rules_have
from rcxl.sheets.terms import Term

_TERMS = {
    "tributary": Term("F", "Floor that it carries in each storey", "Lastfläche", units.FLOOR.shown),
    "floors": Term("i_D", "Floors above it, besides the roof", "Decken", "", 0, "not negative"),
    "live": COMMON["live"]._replace(english="Live load on a floor"),
    "dead": Term("g′", "Whole dead load of a floor", "Deckengewicht", ON_AREA, 2, "not negative"),
    "roof_live": Term("p′_D", "Live load on the roof", "Schnee und Nutzlast", ON_AREA, 2, "not negative"),
    "roof_dead": Term("g′_D", "Whole dead load of the roof", "Dachgewicht", ON_AREA, 2, "not negative"),
    "further_dead": Term("G", "Further dead load", "weitere ständige Last", FORCE, 2, "not negative"),
    "further_live": Term("N", "Further live load", "weitere Nutzlast", FORCE, 2, "not negative"),
    "M_dead": Term("M_g", "Dead moment, with its sign", "ständiges Moment", MOMENT, 2, "any"),
    "M_live": Term("M_p", "Live moment, with its sign", "Moment aus Nutzlast", MOMENT, 2, "any"),
    "M": Term("M", "Moment", "Moment", MOMENT),
    "P": Term("P", "Compression", "Druckkraft", FORCE),
    "height": Term("l", "Height of a storey", "Geschosshöhe", SPAN),
    "b": Term("b", "Side across the moment's plane", "Breite", SIZE),
    "d0": Term("d_0", "Side in the moment's plane", "Dicke", SIZE),
    "count": Term("i", "Bars at each of the two faces b", "Eisen je Seite", "", 0),
    "diameter": Term("Ø", "Their diameter", "Durchmesser", BAR, 3),
    "a_c": Term("a′", "Bars' centre from the face", "Randabstand", SIZE),
    "fe": Term("f_e", "Steel at each face", "Eisen je Seite", AREA),
    "fe_counted": Term("F_e", "All steel that counts", "anrechenbare Eisen", AREA),
    "area": Term("F_b", "Concrete that counts", "Betonquerschnitt", AREA),
    "binding": words("The bars are held by", "Querbewehrung"),
    "goes_on": words("There is a storey below it", "Geschoss darunter"),
    "sigma_b_column": Term("σ_S,zul", "Concrete's limit in a column", "für Säulen", STRESS),
    "sigma_b_column_typed": Term("σ_S,zul", "Concrete's limit in a column", "für Säulen", STRESS),
    "sigma_e_column": Term("σ_e,S", "Stress at which its steel counts", "Eisenspannung", STRESS),
    "P_allow": Term("P_zul", "Allowable centric load", "zulässige mittige Last", FORCE),
    "P_buckling": Term("P_k", "Allowable load against buckling", "zulässige Knicklast", FORCE),
    "P_buckling_typed": Term("P_k", "Allowable load against buckling", "zulässige Knicklast", FORCE),
    "P_euler": Term("P_E", "Euler's load over the safety factor", "Knicklast nach Euler", FORCE),
    "sigma_e": COMMON["sigma_e"]._replace(english="Far bars, tension +", german="Eisenzug"),
    "sigma_ec": COMMON["sigma_ec"]._replace(english="Near bars, compression +", german="Eisendruck"),
    "P_judged": Term("P", "Compression", "", FORCE),
    "P_slender": Term("P", "Compression", "", FORCE),
    "E_b": Term("E_b", "Modulus of the concrete", "Elastizitätsmaß", STRESS),
    "reduction": Term("ω", "Share of its load that a slender column keeps", "Abminderung", "", 3),
    "mu_min": Term("μ_min", "Least steel", "Mindestbewehrung", "%", 2),
    "mu_max": Term("μ_max", "Most steel", "Höchstbewehrung", "%", 2),
    "use_least": Term("η_μ", "Utilisation, least steel", "Mindestbewehrung", "", 3),
    "use_load": Term("η_P", "Utilisation, centric load", "mittige Last", "", 3),
    "use_edge": Term("η_S", "Utilisation, concrete in a column", "Kantenpressung", "", 3),
    "rating_edge": Term("RF_σ", "Rating by the stresses", "nach den Spannungen", "", 3),
    "rating_load": Term("RF_P", "Rating by the centric load", "nach der mittigen Last", "", 3),
    "rating_buckling": Term("RF_k", "Rating by buckling", "nach dem Knicken", "", 3),
    "rating_tension": Term("RF_z", "Rating by the concrete's tension", "nach dem Betonzug", "", 3),
    "live_allow": COMMON["live_allow"]._replace(english="Allowable live load on a floor"),
    "sigma_b_top": Term("σ_b", "Concrete compression", "", STRESS),
    "sigma_e_top": Term("σ_e", "Steel stress", "", STRESS),
    "sigma_z_top": Term("σ_z", "Concrete tension", "", STRESS),
}
_ON_LOAD = chosen(
    lambda r: r.says("column_on_mean") or r.says("column_centric_only") or "sigma_e_column" in r
)
_LACKS_SPIRAL = f"{rules_say('column_spiral_only')} and binding != 'a spiral'"
_FLAGS = [
    Step("on_load", f"1 if {_ON_LOAD} else 0", hidden=True),
    Step("centric_only", f"1 if {rules_say('column_centric_only')} else 0", hidden=True),
    Step("lacks_spiral", f"1 if {_LACKS_SPIRAL} else 0", hidden=True),
]
_BY_STOREY = (
    f"{rule('sigma_b_column_top')} if floors == 0 and goes_on == 'yes' and {rules_have('sigma_b_column_top')}"
    f" else {rule('sigma_b_column_second')} if floors == 1 and {rules_have('sigma_b_column_second')}"
    f" else {rule('sigma_b_column')}"
)
_LIMITS = [
    *_FLAGS,
    *limits.BENDING,
    replace(
        rule_parts.typed_or("sigma_b_column", "sigma_b_column", _BY_STOREY),
        when=f"known(sigma_b_column_typed) or ({rules_have('sigma_b_column')} and lacks_spiral == 0)",
    ),
]
_LOADS = [
    limits.WEIGHT,
    *units.long_loads("weight", "dead", "live", "roof_dead", "roof_live"),
    *units.long_sizes("b", "d0"),
    *(Step(f"further_{kind}_long", or_else(f"further_{kind}"), hidden=True) for kind in ("dead", "live")),
    Step(
        "P_dead",
        "tributary * (roof_dead_long + floors * dead_long)"
        " + (floors + 1) * weight_long * b_long * d0_long * height + further_dead_long",
    ),
    Step("P_live", "tributary * (roof_live_long + floors * live_long) + further_live_long"),
    Step("P", "P_dead + P_live"),
    Step("M", "abs(M_dead + M_live)"),
    *(units.fine_force(f"P_fine{case}", f"P{case}") for case in ("", "_dead", "_live")),
    *(units.fine_moment(f"M_fine{case}", f"M{case}") for case in ("", "_dead", "_live")),
]
_SECTION = "b, h, fe, n, d0, fe, a_c"
_CRACKED = only(
    "known(n) and centric_only == 0",
    [
        Step(name, call=f"RC_{name.upper()}_AXIAL(M_fine, P_fine, {_SECTION}, n_c_stated)", brief=True)
        for name in ("sigma_b", "sigma_e", "sigma_ec")
    ],
)
_STRESSES = [
    *_CRACKED,
    Step(
        "sigma_z",
        call=f"RC_SIGMA_Z_AXIAL(M_fine, P_fine, {_SECTION}, 0, 0, eps)",
        words="uncracked",
        brief=True,
        when="known(n) and known(eps)",
    ),
    Step(
        "concrete_ratio",
        "max(sigma_b / sigma_b_cap, (sigma_b + rise * max(sigma_e, 0)) / (sigma_b_base + rise * sigma_e_allow))"
        " if rise > 0 else sigma_b / sigma_b_base",
        hidden=True,
        when="known(sigma_b) and known(sigma_b_base)",
    ),
]
_MU_MAX = chosen(lambda rules: rules.demands("column_mu_max"))
_CENTRIC = only(
    "known(n) and on_load == 1 and known(sigma_b_column)",
    [
        Step("fe_counted", f"min(mu, mu_max) * b * d0 / 100 if {_MU_MAX} else 2 * fe", brief=True),
        Step("area", f"b * d0 - fe_counted if {rules_say('column_net_area')} else b * d0", brief=True),
        Step(
            "sigma_e_column",
            call=f"{rule('sigma_e_column')} if {rules_have('sigma_e_column')} and lacks_spiral == 0"
            " else min(n, n_c_stated) * sigma_b_column",
            words="the rules', or n·σ",
            brief=True,
        ),
        Step(
            "P_allow",
            "(sigma_b_column * area + sigma_e_column * fe_counted) / 1000",
            "RC_COLUMN_LOAD_NET(area + fe_counted, fe_counted, sigma_b_column, sigma_e_column) / 1000",
        ),
    ],
)
_IS_SLENDER = f"known(slenderness_max) and slenderness > max(slenderness_max, 0) * {FULLY_USED}"
_BUCKLING = [
    Step("height_fine", "height * per_length", hidden=True),
    Step(
        "slenderness",
        call="RC_SLENDERNESS(height_fine, min(b, d0), ends)",
        words="a free end doubles it",
        brief=True,
    ),
    limits.by_the_rules("slenderness_max", "slenderness"),
    Step(
        "J",
        call=f"RC_COLUMN_J_LEAST({_SECTION}, count)",
        words="about the weaker axis",
        brief=True,
        when="known(n)",
    ),
    *only(
        _IS_SLENDER,
        [
            limits.by_the_rules("safety_buckling"),
            limits.by_the_rules("E_b"),
            Step(
                "P_euler",
                call="RC_EULER_LOAD(J, height_fine, E_b, 1, ends, safety_buckling) / 1000",
                words="= a·π²·E·J/(ν·l²), with a = ¼, 1, 2 or 4 by the ends",
                source="Weder, eq. 3",
                when="known(E_b) and known(J)",
            ),
            Step(
                "reduction",
                call=f"RC_COLUMN_REDUCTION(slenderness, slenderness_max, {rule('reduction_divisor')})",
                brief=True,
                when=f"{rules_have('reduction_divisor')} and known(P_allow)",
            ),
        ],
    ),
    Step(
        "P_buckling",
        "P_buckling_typed if known(P_buckling_typed) else P_euler if known(P_euler) else reduction * P_allow",
        words="yours, or the rules'",
        brief=True,
        when=f"known(n) and ({any_known(['P_buckling_typed', 'P_euler', 'reduction'])})",
    ),
]
_HAS_MOMENT = "(M_dead != 0 or M_live != 0)"
_IS_BEYOND = f"centric_only == 1 and {_HAS_MOMENT}"
_NO_BENDING_LIMITS = f"join({', '.join(limits.NO_BENDING_LIMITS)})"
_MISSING = [
    limits.NO_N,
    f"({_NO_BENDING_LIMITS} if centric_only == 0 and (on_load == 0 or {_HAS_MOMENT}) else '')",
    unless("known(sigma_b_column)", " no concrete's limit in a column,"),
    unless("known(P_buckling_typed) or known(slenderness_max)", " no allowable load against buckling,"),
    f"({limits.NO_TENSION_LIMIT} if max(sigma_z_top, 0) > 0 else '')",
    provided(_IS_BEYOND, " no way to judge a moment,"),
]
_GREATEST = [
    Step("sigma_b_top", "max(sigma_b, sigma_b_dead)", hidden=True, when="known(sigma_b)"),
    Step(
        "sigma_e_top",
        "max(abs(sigma_e), abs(sigma_ec), abs(sigma_e_dead), abs(sigma_ec_dead))",
        hidden=True,
        when="known(sigma_b)",
    ),
    Step("sigma_z_top", "max(sigma_z, sigma_z_dead)", hidden=True, when="known(sigma_z)"),
    # Rules for a centric load alone can still judge a dead load that has no moment.
    Step("P_judged", f"(0 if M_dead != 0 else P_dead) if {_IS_BEYOND} else P", hidden=True),
    Step("P_slender", "P if known(P_buckling_typed) else P_judged", hidden=True),
    Step("missing", f"join({', '.join(_MISSING)})", hidden=True),
]
_DEMANDS_STEEL = chosen(lambda rules: rules.demands("column_mu_min"))
_CHECKS = [
    Step(
        "use_concrete",
        "max(concrete_ratio, concrete_ratio_dead)",
        words="in bending",
        brief=True,
        when="known(concrete_ratio)",
    ),
    Step("use_steel", "sigma_e_top / sigma_e_limit", when="known(sigma_b) and known(sigma_e_limit)"),
    Step(
        "use_edge",
        "sigma_b_top / sigma_b_column",
        when="known(sigma_b) and known(sigma_b_column) and on_load == 0",
    ),
    Step("use_load", "P_judged / P_allow", when="known(P_allow) and P_judged > 0"),
    Step(
        "use_buckling",
        "P_slender / P_buckling",
        f"P_slender / P_buckling if P_buckling > 0"
        f" else max(slenderness / (slenderness_max + {rule('reduction_divisor')}), 1.000001)",
        when="known(P_buckling) and (P_slender > 0 or P_buckling == 0)",
    ),
    Step("use_tension", "sigma_z_top / sigma_z_allow", when="known(sigma_z) and known(sigma_z_allow)"),
    Step(
        "use_least",
        "mu_min / mu",
        when=f"known(n) and {_DEMANDS_STEEL} and mu * {FULLY_USED} < max(mu_min, 0)",
    ),
]

_COLUMN = "b, d0, fe, a_c, n"
_LOADED = "M_fine_dead, P_fine_dead, M_fine_live, P_fine_live"
_BOUNDS = "edge_limit, steel_limit, n_c_stated, edge_rise, edge_cap"
_HAS_LIVE = "(P_live > 0 or M_live != 0)"
# The column's own limit on the edge stress cuts off the limit in bending, raised or not.
_EDGE = only(
    "known(sigma_b)",
    [
        Step("own_edge", "sigma_b_column", hidden=True, when="known(use_edge)"),
        Step(
            "edge_limit",
            "min(sigma_b_base, own_edge) if known(sigma_b_base) or known(own_edge) else 0",
            hidden=True,
        ),
        Step("edge_cap", "min(sigma_b_cap, own_edge) if rise > 0 else 0", hidden=True),
        Step("edge_rise", "rise if edge_cap > edge_limit else 0", hidden=True),
        Step("steel_limit", or_else("sigma_e_limit"), hidden=True),
    ],
)


def _by_force(name: str, capacity: str) -> Step:
    return Step(
        name,
        f"max({capacity} - P_dead, 0) / P_live",
        f"RC_RATING({capacity}, P_dead, P_live) if P_live > 0 else 0",
        when=f"known({capacity}) and (P_live > 0 or P_dead > {capacity})",
    )


_LIMITERS = {
    "rating_edge": "('steel' if known(rating_steel) and max(rating_steel, 0) <= rating * 1.0001 else 'concrete')",
    "rating_load": "'centric load'",
    "rating_buckling": "'buckling'",
    "rating_tension": "'concrete tension'",
}
_RATINGS = [
    *_EDGE,
    Step(
        "rating_edge",
        call=f"RC_RATING_COLUMN({_LOADED}, {_COLUMN}, {_BOUNDS})",
        words="see the diagram",
        brief=True,
        when=f"{_HAS_LIVE} and max(edge_limit, steel_limit, 0) > 0",
    ),
    Step(
        "rating_steel",
        call=f"RC_RATING_COLUMN({_LOADED}, {_COLUMN}, 0, steel_limit, n_c_stated)",
        hidden=True,
        when=f"{_HAS_LIVE} and max(steel_limit, 0) > 0",
    ),
    _by_force("rating_load", "P_allow"),
    _by_force("rating_buckling", "P_buckling"),
    Step(
        "live_stretches",
        call=f"RC_SIGMA_Z_AXIAL(M_fine_live, P_fine_live, {_SECTION}, 0, 0, eps)",
        hidden=True,
        when=f"known(use_tension) and {_HAS_LIVE}",
    ),
    Step(
        "rating_tension",
        call=f"RC_RATING_COLUMN_TENSION({_LOADED}, {_COLUMN}, sigma_z_allow, eps)",
        brief=True,
        when="known(live_stretches) and (max(live_stretches, 0) > 0 or sigma_z_dead > sigma_z_allow)",
    ),
    Step(
        "fails_anyway",
        f"1 if known(use_least) or (P_live == 0 and M_live == 0 and max(utilisation, 0) > {FULLY_USED}) else 0",
        hidden=True,
    ),
    Step(
        "rating",
        f"0 if fails_anyway == 1 else min({', '.join(_LIMITERS)})",
        words="the least",
        brief=True,
        when=f"({limits.IS_SETTLED}) and (fails_anyway == 1 or {any_known(list(_LIMITERS))})",
    ),
    *only(
        "known(rating)",
        [
            Step(
                "limiter",
                "'least steel' if known(use_least) else 'the dead load' if fails_anyway == 1"
                f" else {whichever('rating', _LIMITERS)}",
                brief=True,
            ),
            Step("live_allow", "rating * live", when="floors > 0 and (live > 0 or rating == 0)"),
        ],
    ),
]


def _diagram() -> list[Line]:
    is_drawn = "max(edge_limit, 0) > 0"
    in_units = {"M": "1000 / per_length", "P": "1000"}

    def point(x: str) -> tuple[str, str]:
        M, P = (
            f"RC_{a}_DIAGRAM({x}, {_COLUMN}, {_BOUNDS}) / {in_units[a]} if {is_drawn} else 0" for a in "MP"
        )
        return M, P

    def cracking(share: float) -> tuple[str, str]:
        force = f"{share} * chart_height"
        moment = f"RC_RATING_COLUMN_TENSION(0, 1000 * {force}, 1000 * per_length, 0, {_COLUMN}, sigma_z_allow, eps)"
        return f"{moment} if known(use_tension) else 0", f"{force} if known(use_tension) else 0"

    depths = [f"bent_axis + {part / 16} * (d0 - bent_axis)" for part in range(17)]
    return [
        Step("bent_axis", call="RC_X_DOUBLE(b, h, fe, n, fe, a_c, n_c_stated)", hidden=True, when="known(n)"),
        Step(
            "chart_width",
            call=f"1.1 * max(M, abs(M_dead), P * d0_long / 20, {point('0.7 * d0')[0]})",
            hidden=True,
        ),
        Step("chart_height", call=f"max(P, {point('10000 * d0')[1]})", hidden=True),
        Step(
            "greatest_load",
            "min(P_allow, P_buckling)",
            hidden=True,
            when="known(P_allow) or known(P_buckling)",
        ),
        Plot(
            Live(
                f"join('Allowable moments in ', {units.MOMENT.shown}, ' and forces in ', {units.FORCE.shown})"
            ),
            "moment",
            "compression",
            [
                Curve("by the stresses", [point(x) for x in (*depths, "10000 * d0")]),
                Curve(
                    "by centric load or buckling",
                    [("0", "greatest_load"), ("chart_width if known(greatest_load) else 0", "greatest_load")],
                    style.AMBER,
                    True,
                ),
                Curve(
                    "by concrete tension", [cracking(share) for share in (0.001, 0.5, 1)], style.VIOLET, True
                ),
                Curve("dead load", [("abs(M_dead)", "P_dead")], style.GREY),
                Curve("whole load", [("M", "P")], style.RED),
            ],
        ),
        Note(
            "Both loads must lie within every line. A line that is absent sets no limit, or has none given."
        ),
    ]


_AT_FAR_STEEL = "-sigma_e / (n if sigma_e > 0 else n_c_stated)"
_MEAN = "P_fine / (b * d0 + 2 * n * fe)"
_FIGURE = Figure(
    d0="d0",
    a_c="a_c",
    fe_c="fe",
    count="count",
    count_c="count",
    sigma_b=f"sigma_b if known(sigma_b) else {_MEAN}",
    sigma_e="",
    far=f"sigma_b + ({_AT_FAR_STEEL} - sigma_b) * d0 / h if known(sigma_b) else {_MEAN}",
    tied=True,
)
_ADVICE = (
    provided("mu < max(mu_min, 0)", "It has less steel than the rules demand, or their sources advise. "),
    provided("known(mu_max) and mu > max(mu_max, 0)", "It has more than they let count, or advise."),
)
_ANY_LOAD = units.ON_AREA.within(0, 10000)

COLUMN = with_terms(
    Sheet(
        "column",
        "Column",
        "Column: what may it carry?",
        "Säule: zulässige Nutzlast",
        [
            units.choice("period"),
            limits.choice("prussia1907"),
            Given("height", 3.8, within=units.SPAN.within(0.5, 30)),
            Given("tributary", 20, sign="not negative", within=units.FLOOR.within(0, 400)),
            Given("floors", 2, within=("0", "60")),
            Given("live", 300, within=_ANY_LOAD),
            Given("dead", 420, within=_ANY_LOAD),
            bars.size("b", 45, 12, 300),
            bars.size("d0", 50, 12, 300),
            Given("count", 3, within=("2", "40")),
            bars.diameter("diameter", 22),
            bars.cover("a_c", 4, "diameter"),
            Given("M_dead", 0.4),
            Given("M_live", 0.6),
            Given("roof_live", 75, within=_ANY_LOAD),
            Given("roof_dead", 320, within=_ANY_LOAD),
            Given("further_live", None, optional=True),
            Given("further_dead", None, optional=True),
            Given("ends", "pinned-pinned", choices=list(END_CONDITIONS)),
            Heading("Materials and details", "Baustoffe und Einzelheiten"),
            *limits.grades(240),
            bars.SHAPE,
            Given("binding", "ties", choices=["ties", "a spiral"]),
            bars.yes_or_no("exposed", "no"),
            bars.yes_or_no("goes_on", "no"),
            *limits.own_values("sigma_b_column"),
            Given("P_buckling_typed", None, "", optional=True),
        ],
        [
            *units.SCALES,
            limits.provenance("sigma_b_column", "slenderness", "safety_buckling", "E_b"),
            *_LIMITS,
            Heading("Loads at its foot", "Lasten am Säulenfuß"),
            *_LOADS,
            Heading("Section and stresses", "Querschnitt und Spannungen"),
            bars.BAR_FACTOR,
            bars.fine_diameter("diameter"),
            limits.steel_limit("diameter_fine"),
            Step("fe", "count * bar_factor * diameter_fine**2"),
            Step("h", "d0 - a_c"),
            Step("mu", "200 * fe / (b * d0)"),
            limits.by_the_rules("mu_min", "column_mu_min"),
            limits.by_the_rules("mu_max", "column_mu_max"),
            Note(Live(f"join({', '.join(_ADVICE)})")),
            Note(
                "The stresses sum to P, and to M about the middle, with no tension in the concrete. The sheet adds no"
                " moment for slenderness. Each check"
                " takes the worse of the whole load and the dead load alone."
            ),
            *_STRESSES,
            *parts.variant(_STRESSES, "dead", M_fine="M_fine_dead", P_fine="P_fine_dead"),
            Heading("Centric load, where the rules go by it", "Mittige Last"),
            *_CENTRIC,
            Heading("Buckling", "Knicken"),
            *_BUCKLING,
            *_GREATEST,
        ],
        _CHECKS,
        scope=limits.scope(
            "compression",
            {
                "the moment": "known(use_concrete)",
                "buckling": "known(P_buckling) or known(slenderness_max)",
                "concrete tension": "known(use_tension)",
            },
            "a moment about the other axis, shear, the ties, splices or the footing",
        ),
        remark=limits.warning("rating", _HAS_LIVE),
        headlines=["live_allow", "limiter", "rating"],
        lacks="'These rules judge a column only under a centric load. For a moment choose typed, with your own"
        f" limits.' if {_IS_BEYOND} else {limits.LACKS}",
        conclusions=[
            Heading("Factor on all live loads and the live moment", "Zulässige Nutzlast"),
            *_RATINGS,
            _FIGURE,
            *_diagram(),
        ],
    ),
    _TERMS,
)
