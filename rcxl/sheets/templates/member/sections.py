"""The steps and checks of one section in bending, and of the shear beside one support.

They are written once, and renamed for each place at which a member is checked.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcxl.members.check import FULLY_USED
from rcxl.sheets.spec import Step
from rcxl.sheets.templates import parts
from rcxl.sheets.templates.member import limits, units
from rcxl.sheets.templates.member.limits import only, rule
from rcxl.sheets.templates.rule_parts import is_limited, rules_have, rules_say
from rcxl.sheets.terms import QUALIFIERS


class Place(NamedTuple):
    """`capacity` follows the checks: the allowable action, and the name of the check that sets it."""

    steps: list[Step]
    checks: list[Step]
    capacity: list[Step]

    def at(self, suffix: str, when: str, /, **renamed: str) -> "Place":
        made = only("known(n)", [*self.steps, *self.checks, *self.capacity])
        every = iter(only(when, parts.variant(made, suffix, **renamed)))
        return Place(*([next(every) for _ in part] for part in self))


def any_known(names: Sequence[str]) -> str:
    return " or ".join(f"known({name})" for name in names)


def whichever(value: str, candidates: Mapping[str, str]) -> str:
    """The text of the first candidate that equals the value."""
    return "".join(f"{text} if {name} == {value} else " for name, text in candidates.items()) + "''"


def _capacity(action: str, ratios: Mapping[str, str]) -> list[Step]:
    names = {ratio: repr(QUALIFIERS[check][1]) for ratio, check in ratios.items()}
    return [
        Step("worst", f"max({', '.join(ratios)})", hidden=True, when=any_known(list(ratios))),
        Step("limiter", whichever("worst", names), hidden=True, when="known(worst)"),
        Step(f"{action}_allow", f"{action} / worst", when=f"known(worst) and ({limits.IS_SETTLED})"),
    ]


_T = "b, h, fe, n, b0, d_shape, fe_c, a_c, n_c"
_T_MOMENT = "(b * {x}**2 - (b - b0) * max({x} - d_shape, 0)**2) / 2"
_FLANGED = [
    # A rectangle is all flange.
    Step("d_shape", "d if d > 0 else h", hidden=True),
    Step("n_c_used", f"n_c if {_T_MOMENT.format(x='a_c')} < n * fe * (h - a_c) else n", hidden=True),
    Step(
        "x",
        f"{_T_MOMENT.format(x='x')} + n_c_used * fe_c * (x - a_c) == n * fe * (h - x)",
        f"RC_X_TBEAM({_T})",
    ),
    Step(
        "J",
        "(b * x**3 - (b - b0) * max(x - d_shape, 0)**3) / 3 + n * fe * (h - x)**2"
        " + n_c_used * fe_c * (x - a_c)**2",
        f"RC_J_TBEAM({_T})",
        "The cracked section",
    ),
    Step("sigma_b", "M_fine * x / J", f"RC_SIGMA_B_TBEAM(M_fine, {_T})"),
    Step("sigma_e", "n * M_fine * (h - x) / J", f"RC_SIGMA_E_TBEAM(M_fine, {_T})"),
    Step("sigma_ec", "n_c_used * M_fine * (x - a_c) / J", f"RC_SIGMA_EC_TBEAM(M_fine, {_T})", steel="fe_c"),
    Step("z", "M_fine / (fe * sigma_e - fe_c * min(sigma_ec, 0))", f"RC_Z_TBEAM({_T})"),
]
_RECTANGLE = [
    replace(parts.DOUBLE[0], hidden=True),
    *parts.variant(parts.DOUBLE[1:], M_kgcm="M_fine"),
    replace(_FLANGED[-1], call="RC_Z_DOUBLE(b, h, fe, n, fe_c, a_c, n_c)"),
]


def bending(*, has_flange: bool, hogs: bool = False) -> Place:
    """For the size M, on b, b0, d, h, fe, fe_c, a_c and the `thickest` bar. A rectangle has d = 0."""
    in_flange = has_flange and not hogs
    width = "b" if in_flange else "b0"
    flange = ", b0, d" * has_flange
    steps = [
        units.fine_moment("M_fine", "M"),
        limits.steel_limit("thickest"),
        Step(
            "n_c",
            call=f"RC_N_C_CAPPED({width}, h, fe, n, sigma_b_base, sigma_e_limit, fe_c, a_c, n_c_stated"
            f"{flange * in_flange}) if fe_c > 0 and {rules_say('n_c_capped')} else n_c_stated",
            hidden=True,
        ),
        *(_FLANGED if in_flange else parts.variant(_RECTANGLE, b="b0")),
        Step(
            "sigma_b_limit",
            "min(sigma_b_cap, (sigma_b_base + rise * sigma_e_limit) / (1 + rise * sigma_e / sigma_b))"
            " if rise > 0 else sigma_b_base",
            brief=True,
            when="known(sigma_b_base)",
        ),
        Step(
            "sigma_z",
            call=f"RC_SIGMA_Z_AXIAL({'-' * hogs}M_fine, 0, {'b' if has_flange else 'b0'}, h, fe, n, d0, fe_c,"
            f" a_c, {'b0, d' if has_flange else '0, 0'}, eps)",
            brief=True,
            when="known(eps)",
        ),
    ]
    checks = [
        Step("use_concrete", "sigma_b / sigma_b_limit", when="known(sigma_b_limit)"),
        Step("use_steel", "max(sigma_e, sigma_ec) / sigma_e_limit", when="known(sigma_e_limit)"),
        Step("use_tension", "sigma_z / sigma_z_allow", when="known(sigma_z_allow)"),
    ]
    return Place(steps, checks, _capacity("M", {check.name: check.name[4:] for check in checks}))


def _web_capacity(takes: str) -> str:
    call = f"RC_TAU_WEB(tau_allow, b0, reach, fe_spaced, sigma_stirrup, fe_bent, sigma_bent, {takes}, tau_top"
    return f"({call}, rules) if {rules_have('bent_up_share')} else {call}))"


_WEB = only(
    "known(tau_allow)",
    [
        Step("tau_top", "max(tau_max, tau_allow) if known(tau_max) else 0", hidden=True),
        Step(
            "sigma_bent",
            call=f"min(sigma_e_limit, {limits.WEB_CAP})",
            hidden=True,
            when="known(sigma_e_limit)",
        ),
        Step(
            "tau_capacity",
            call=f"{_web_capacity('takes')} if known(sigma_bent) else tau_allow",
            brief=True,
        ),
        # Steel without a limit might carry anything.
        Step(
            "tau_at_best",
            call=f"{_web_capacity('takes_at_best')} if known(sigma_bent)"
            " else tau_allow if fe_spaced + fe_bent == 0 else tau_top if tau_top > 0 else tau",
            hidden=True,
        ),
        Step(
            "undecided",
            f"1 if tau > tau_capacity * {FULLY_USED} and tau <= tau_at_best * {FULLY_USED} else 0",
            hidden=True,
        ),
    ],
)


def shear(*, has_web_steel: bool, slab_depth: str) -> Place:
    """For Q, on b0, h, z, and the bars that reach the support: fe, `perimeter` and the `thickest`."""
    by_rules = f"RC_TAU_ALLOW(rules, 100 * fe / (b0 * h), {slab_depth}, strength, fy, fine_units)"
    carried = "tau_capacity" if has_web_steel else "tau_allow"
    is_free = f"bar_ends == 'bent' and {rules_have('bond_free_diameter')}"
    steps = [
        units.fine_force("Q_fine", "Q"),
        Step(
            "arm",
            f"h if {rules_say('shear_on_depth')} else z",
            words="lever arm, or h by some rules",
            brief=True,
        ),
        Step("tau", "Q_fine / (b0 * arm)", "RC_TAU(Q_fine, b0, arm)"),
        Step(
            "tau_allow",
            call=f"tau_typed if known(tau_typed) else {by_rules}",
            brief=True,
            when=is_limited("tau"),
        ),
        *_WEB * has_web_steel,
        Step("shear_ratio", f"tau / {carried}", hidden=True, when="known(tau_allow)"),
        Step("free_size", call=f"{rule('bond_free_diameter')} if {is_free} else 0", hidden=True),
        Step(
            "bond",
            "Q_fine / (z * perimeter)",
            "RC_BOND(Q_fine, z, perimeter)",
            when=f"known(bond_allow) and thickest > free_size * {FULLY_USED}",
        ),
    ]
    checks = [
        Step("use_shear", f"tau / {carried}", when="undecided == 0" if has_web_steel else "known(tau_allow)"),
        Step("use_bond", "bond / bond_allow", when="known(bond)"),
    ]
    return Place(steps, checks, _capacity("Q", {"shear_ratio": "shear", "use_bond": "bond"}))


def missing(*with_web_steel: str) -> Step:
    """What a member in bending and shear lacks. The arguments are the suffixes of its webs."""
    lacks = [
        limits.NO_N,
        *limits.NO_BENDING_LIMITS,
        limits.asks_for("tau", is_limited("tau")),
        f"({limits.NO_TENSION_LIMIT} if {limits.TENSION_IS_OWED} else '')",
    ]
    if with_web_steel:
        decided = " and ".join(f"undecided_{suffix} != 1" for suffix in with_web_steel)
        lacks.append(f"('' if {units.or_else('sigma_e_allow')} == 0 else {limits.asks_for('web', decided)})")
    return Step("missing", f"join({', '.join(lacks)})", hidden=True)


def made(*suffixes: str) -> dict[str, str]:
    """For the scope: when each kind of check was made, at any of these places."""
    return {
        QUALIFIERS[check][1]: any_known([f"use_{check}_{suffix}" for suffix in its])
        for check, its in (("shear", suffixes[1::2]), ("bond", suffixes[1::2]), ("tension", suffixes[::2]))
    }
