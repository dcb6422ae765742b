"""A column's slenderness and, above the rules' limit, its buckling."""

import math

import numpy as np

from rcxl.mechanics import columns
from rcxl.mechanics.arrays import Array
from rcxl.members.allowed import by_rules
from rcxl.members.check import FULLY_USED, Check, Lack
from rcxl.members.checks import compression
from rcxl.members.member import ANY_ENDS, TIE, Members, otherwise, said
from rcxl.members.state import State

NAME = "buckling"


def check(state: State, column: Check, a_round: Array) -> Check:
    """`a_round` is the distance of a round column's bars from its face."""
    m, rules = state.m, state.rules
    rows, load = m.may_be_column, np.maximum(m.P, 0)
    owed, is_own = rows & (m.P > 0), said(m.P_buckling)
    not_a_column = {"buckling": ~rows & (m.P > 0) & (m.kind != TIE)}
    if not rows.any():
        blank = np.full(m.size, np.nan)
        return Check(
            NAME, blank, blank, not_checked=not_a_column, figures={"slenderness": blank}, binds_beam=False
        )

    side = np.where(m.is_round, m.column_diameter, np.minimum(state.web_width, m.d0))
    factors = columns.END_CONDITIONS.values()
    harshest, kindest = (
        np.where(m.ends == ANY_ENDS, pick(factors), otherwise(m.ends, 1.0)) for pick in (min, max)
    )
    # Bars whose place in a round column is unsaid may lie on its axis, or at its face.
    J, greatest_J = (_inertia(state, otherwise(a_round, a)) for a in (m.column_diameter / 2, 0.0))
    allowed = otherwise(m.P_buckling, _allowable_load(state, column, side, harshest, J))
    at_best = otherwise(m.P_buckling, _allowable_load(state, column, side, kindest, greatest_J))
    slenderness = np.where(rows & (side > 0), columns.slenderness(m.length, side, harshest), np.nan)
    ratio, certain = (np.where(rows, load / each, np.nan) for each in (allowed, at_best))
    remarks = {}
    if "reduction_divisor" in rules:
        longest = rules["slenderness"] + rules["reduction_divisor"]
        beyond = np.maximum(slenderness / longest, FULLY_USED**2)
        ratio, certain = (
            np.where(rows & (each == 0), beyond, found)
            for each, found in ((allowed, ratio), (at_best, certain))
        )
        remarks[f"these rules allow no column as long as {longest:g} times its side"] = rows & (allowed == 0)
        certain = np.where(compression.is_beyond_the_rules(m, rules) & ~is_own & (at_best > 0), 0.0, certain)
    elif "safety_buckling" in rules:
        remarks["for buckling, steel that is given as an area is taken to lie in the corners"] = (
            owed & ~is_own & ~m.is_round & np.isfinite(allowed) & np.isnan(m.fe.number) & (m.b <= m.d0)
        )

    unmade = owed & np.isnan(ratio)
    no_length, no_side = (
        unmade & ("slenderness" in rules) & lack for lack in (np.isnan(m.length), side == 0)
    )
    # A reduction of the column's load lacks what that load lacks.
    no_limit = unmade & ~no_length & ~no_side & ("reduction_divisor" not in rules)
    return Check(
        NAME,
        ratio,
        certain,
        {
            Lack("length", "a column may buckle"): no_length,
            Lack("b0", "a column's web cannot be neglected"): no_side,
            Lack("P_buckling", "these rules have no allowable load against buckling"): no_limit,
        },
        {
            Lack("ends", "they decide the buckling load"): m.ends == ANY_ENDS,
            Lack("a_c", "the bars' place decides the buckling load"): m.is_round & np.isnan(a_round),
        },
        not_a_column | {"buckling (no length)": no_length, "buckling (no limit)": unmade & ~no_length},
        remarks,
        {
            "slenderness": slenderness,
            "P_buckling_allow": np.where(rows & np.isfinite(allowed), allowed, np.nan),
            "J": J,
            "E_b": by_rules(rules, "E_b", m),
            "end_factor": harshest,
        },
        binds_beam=False,
    )


def _allowable_load(state: State, column: Check, side: Array, ends: Array, J: Array) -> Array:
    """Infinite for a stocky column; NaN where an input or a rule is missing."""
    m, rules = state.m, state.rules
    if "slenderness" not in rules:
        return np.full(m.size, np.nan)
    slenderness = np.where(side > 0, columns.slenderness(m.length, side, ends), np.nan)
    slender: Array | float = np.nan
    if "reduction_divisor" in rules:
        share = columns.reduction(slenderness, rules["slenderness"], rules["reduction_divisor"])
        slender = np.where(share == 0, 0.0, share * column.figures["P_allow"])
    elif "safety_buckling" in rules:
        slender = columns.euler_load(
            J, m.length, by_rules(rules, "E_b", m), 1.0, ends, rules["safety_buckling"], math.pi**2
        )
    return np.where(slenderness <= rules["slenderness"] * FULLY_USED, np.inf, slender + 0 * slenderness)


def _inertia(state: State, a_round: Array) -> Array:
    m = state.m
    offset = np.maximum(m.column_diameter / 2 - a_round, 0)
    of_circle = columns.round_inertia(m.column_diameter, compression.all_steel(m), offset, state.allowed.n)
    return np.where(m.is_round, of_circle, columns.least_inertia(state.whole, m.d0, *_spreads(m)))


def _spreads(m: Members) -> list[Array]:
    """Bars by their spacing have the number 0, and lie evenly all across."""
    return [
        np.where(steel.number == 0, 1 / 3, columns.even_spread(otherwise(steel.number, 2.0)))
        for steel in (m.fe, m.fe_c)
    ]
