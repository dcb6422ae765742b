"""A column's limits, loads, stresses and buckling, and the checks on them."""

from dataclasses import replace

from rcxl.members.check import FULLY_USED
from rcxl.members.checks import compression
from rcxl.sheets.spec import Step
from rcxl.sheets.templates import rule_parts
from rcxl.sheets.templates.member import limits, units
from rcxl.sheets.templates.member.column_terms import TERMS
from rcxl.sheets.templates.member.limits import only, provided, rule
from rcxl.sheets.templates.member.sections import any_known
from rcxl.sheets.templates.member.units import or_else
from rcxl.sheets.templates.rule_parts import chosen, rules_have, rules_say

_LACKS_SPIRAL = f"{rules_say('column_spiral_only')} and binding != 'a spiral'"
_FLAGS = [
    Step("on_load", f"1 if {chosen(compression.is_on_load)} else 0", hidden=True),
    Step("centric_only", f"1 if {rules_say('column_centric_only')} else 0", hidden=True),
    Step("lacks_spiral", f"1 if {_LACKS_SPIRAL} else 0", hidden=True),
]
_BY_STOREY = (
    f"{rule('sigma_b_column_top')} if floors == 0 and goes_on == 'yes' and {rules_have('sigma_b_column_top')}"
    f" else {rule('sigma_b_column_second')} if floors == 1 and {rules_have('sigma_b_column_second')}"
    f" else {rule('sigma_b_column')}"
)
LIMITS = [
    *_FLAGS,
    *limits.BENDING,
    replace(
        rule_parts.typed_or("sigma_b_column", "sigma_b_column", _BY_STOREY),
        when=f"known(sigma_b_column_typed) or ({rules_have('sigma_b_column')} and lacks_spiral == 0)",
    ),
]
LOADS = [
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
SECTION = "b, h, fe, n, d0, fe, a_c"
_CRACKED = only(
    "known(n) and centric_only == 0",
    [
        Step(name, call=f"RC_{name.upper()}_AXIAL(M_fine, P_fine, {SECTION}, n_c_stated)", brief=True)
        for name in ("sigma_b", "sigma_e", "sigma_ec")
    ],
)
STRESSES = [
    *_CRACKED,
    Step(
        "sigma_z",
        call=f"RC_SIGMA_Z_AXIAL(M_fine, P_fine, {SECTION}, 0, 0, eps)",
        brief=True,
        when="known(n) and known(eps)",
    ),
    Step(
        "concrete_ratio",
        "max(sigma_b / sigma_b_cap,"
        " (sigma_b + rise * max(sigma_e, 0)) / (sigma_b_base + rise * sigma_e_allow))"
        " if rise > 0 else sigma_b / sigma_b_base",
        hidden=True,
        when="known(sigma_b) and known(sigma_b_base)",
    ),
]
_MU_MAX = chosen(lambda rules: rules.demands("column_mu_max"))
CENTRIC = only(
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
BUCKLING = [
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
        call=f"RC_COLUMN_J_LEAST({SECTION}, count)",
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
IS_BEYOND = f"centric_only == 1 and {_HAS_MOMENT}"
_NO_BENDING_LIMITS = f"join({', '.join(limits.NO_BENDING_LIMITS)})"
_MISSING = [
    limits.NO_N,
    f"({_NO_BENDING_LIMITS} if centric_only == 0 and (on_load == 0 or {_HAS_MOMENT}) else '')",
    limits.asks_for("sigma_b_column", "known(sigma_b_column)", TERMS),
    limits.asks_for("P_buckling", "known(P_buckling_typed) or known(slenderness_max)", TERMS),
    f"({limits.NO_TENSION_LIMIT} if max(sigma_z_top, 0) > 0 else '')",
    provided(IS_BEYOND, " a moment,"),
]
GREATEST = [
    Step("sigma_b_top", "max(sigma_b, sigma_b_dead)", hidden=True, when="known(sigma_b)"),
    Step(
        "sigma_e_top",
        "max(abs(sigma_e), abs(sigma_ec), abs(sigma_e_dead), abs(sigma_ec_dead))",
        hidden=True,
        when="known(sigma_b)",
    ),
    Step("sigma_z_top", "max(sigma_z, sigma_z_dead)", hidden=True, when="known(sigma_z)"),
    # Rules for a centric load alone can still judge a dead load that has no moment.
    Step("P_judged", f"(0 if M_dead != 0 else P_dead) if {IS_BEYOND} else P", hidden=True),
    Step("P_slender", "P if known(P_buckling_typed) else P_judged", hidden=True),
    Step("missing", f"join({', '.join(_MISSING)})", hidden=True),
]
_DEMANDS_STEEL = chosen(lambda rules: rules.demands("column_mu_min"))
CHECKS = [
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
