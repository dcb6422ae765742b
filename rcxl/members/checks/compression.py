"""A column's own limit: on its edge stress, or on its load."""

from typing import NamedTuple

import numpy as np

from rcxl.mechanics import columns
from rcxl.mechanics.arrays import Array
from rcxl.members.allowed import by_rules, settling_columns
from rcxl.members.check import FULLY_USED, Check, Lack, lacking
from rcxl.members.member import COLUMN, Members, Rows, otherwise, said
from rcxl.members.state import State
from rcxl.rules import RuleSet

NAME = "column"
_STOREYS = {1: "sigma_b_column_top", 2: "sigma_b_column_second"}


class Limit(NamedTuple):
    harshest: Array
    kindest: Array


def is_on_load(rules: RuleSet) -> bool:
    return rules.says("column_on_mean") or rules.says("column_centric_only") or "sigma_e_column" in rules


def concrete_limit(m: Members, rules: RuleSet) -> Limit:
    """Where the limit is on the edge stress, the row's `sigma_b_allow` may be meant for it, or for beams."""
    usual = harshest = kindest = by_rules(rules, "sigma_b_column", m)
    for storey, key in _STOREYS.items():
        if key in rules:
            lower = by_rules(rules, key, m)
            kindest = np.where(m.storey_from_top == storey, lower, kindest)
            harshest = np.minimum(
                harshest, np.where(otherwise(m.storey_from_top, storey) == storey, lower, usual)
            )
    if rules.says("column_spiral_only"):
        harshest = kindest = np.where(otherwise(m.spiral, m.is_round) == 1, usual, np.nan)
    if not is_on_load(rules):
        harshest, kindest = np.fmin(harshest, m.sigma_b_allow), otherwise(m.sigma_b_allow, kindest)
    return Limit(otherwise(m.sigma_column_allow, harshest), otherwise(m.sigma_column_allow, kindest))


def gross_area(m: Members) -> Array:
    return np.where(m.d > 0, m.b * m.d + m.b0 * (m.d0 - m.d), m.b * m.d0)


def all_steel(m: Members) -> Array:
    return m.fe.area + otherwise(m.fe_c.area, 0.0)


def is_beyond_the_rules(m: Members, rules: RuleSet) -> Rows:
    rows: Rows = ((m.M != 0) | (m.P < 0)) & rules.says("column_centric_only")
    return rows


def counted_steel(state: State) -> Array:
    most = state.rules["column_mu_max"] if state.rules.demands("column_mu_max") else np.inf
    return np.minimum(all_steel(state.m), most / 100 * gross_area(state.m))


def load_parts(state: State, limit: Array) -> tuple[Array, Array, Array]:
    """The concrete and the steel that count in a centric load, and the stress in that steel."""
    m, rules, (n, n_c, *_) = state.m, state.rules, state.allowed
    area, fe, elastic = gross_area(m), counted_steel(state), np.where((n_c > 0) & (n_c < n), n_c, n) * limit
    if "sigma_e_column" not in rules:
        return area, fe, elastic
    is_tied = rules.says("column_spiral_only") & (otherwise(m.spiral, m.is_round) != 1)
    concrete = area - fe * rules.says("column_net_area")
    return concrete, fe, np.where(is_tied, elastic, by_rules(rules, "sigma_e_column", m))


def allowable_load(state: State, limit: Array) -> Array:
    concrete, fe, sigma_e = load_parts(state, limit)
    return np.asarray(columns.summed_load(concrete, fe, limit, sigma_e))


def stress_ratio(state: State, limit: Array) -> Array:
    if is_on_load(state.rules):
        return np.maximum(state.m.P, 0) / allowable_load(state, limit)
    return state.sigma_b / limit


def check(state: State) -> Check:
    """The limit also binds a column in tension, so that nothing jumps as P passes through 0."""
    m, rules = state.m, state.rules
    rows, limit = m.may_be_column, concrete_limit(m, rules)
    owed, beyond = rows & (m.P > 0), rows & is_beyond_the_rules(m, rules)
    ratio, certain = (np.where(rows, stress_ratio(state, each), np.nan) for each in limit)
    no_limit = owed & ~beyond & np.isnan(ratio)
    no_spiral = (
        owed & ~beyond & rules.says("column_spiral_only") & ~said(m.spiral) & ~said(m.sigma_column_allow)
    )
    no_concrete = no_limit & np.isnan(limit.harshest)
    own = "sigma_column_allow" if is_on_load(rules) else "sigma_b_allow"
    lacks = {
        Lack("spiral", "these rules have a limit only for columns with one"): no_spiral,
        Lack(
            "rules", "these judge a column only under a centric compression, and its ratio is for P alone"
        ): beyond,
        **lacking(settling_columns(rules, "sigma_b_column", m, own, no_concrete), "a column has no limit"),
        **lacking(
            settling_columns(rules, "sigma_e_column", m, "fy", no_limit & ~no_concrete),
            "these rules limit a column's steel only for the grades that they list",
        ),
    }
    shortfall, remarks = _steel_ratio(state, rows)
    remarks["sigma_b_allow is taken as the column's limit"] = (
        owed & (limit.harshest == m.sigma_b_allow) & (own == "sigma_b_allow")
    )
    in_doubt = limit.harshest < limit.kindest
    by_storey = in_doubt & np.isnan(m.storey_from_top) & any(key in rules for key in _STOREYS.values())
    unsaid = {
        Lack("storey_from_top", "the upper storeys have lower limits"): by_storey,
        Lack("sigma_column_allow", "sigma_b_allow is above the rules' limit for columns"): in_doubt
        & ~by_storey,
    }
    return Check(
        NAME,
        np.fmax(ratio, shortfall),
        np.where(no_spiral | beyond, 0.0, np.fmax(certain, shortfall)),
        lacks,
        unsaid,
        {"column (no limit)": no_limit, "column (with a moment)": beyond},
        remarks,
        {
            "sigma_column_limit": np.where(said(ratio), limit.harshest, np.nan),
            "P_allow": np.where(said(ratio), allowable_load(state, limit.harshest), np.nan),
            "column_shortfall": shortfall,
            **dict(
                zip(
                    ("column_concrete", "column_steel", "column_sigma_e"),
                    load_parts(state, limit.harshest),
                    strict=True,
                )
            ),
        },
        binds_beam=False,
    )


def _steel_ratio(state: State, rows: Rows) -> tuple[Array, dict[str, Rows]]:
    """Too little steel fails where a rule sets the least. What is only advised earns a remark."""
    m, rules = state.m, state.rules
    mu, shortfall, remarks = 100 * all_steel(m) / gross_area(m), np.full(m.size, np.nan), {}
    if "column_mu_min" in rules:
        least = rules["column_mu_min"]
        short = rows & (least > mu * FULLY_USED)
        verb = "demand" if rules.demands("column_mu_min") else "advise"
        remarks[f"less steel than the {least:g} % that the sources {verb} for a column"] = short
        if rules.demands("column_mu_min"):
            shortfall = np.where(short, least / mu, np.nan)
    if "column_mu_max" in rules:
        most = rules["column_mu_max"]
        what = "the rules let count" if rules.demands("column_mu_max") else "the sources advise"
        remarks[f"more steel than the {most:g} % that {what} in a column"] = (m.kind == COLUMN) & (
            mu > most * FULLY_USED
        )
    return shortfall, remarks
