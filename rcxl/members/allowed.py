"""Each member's modular ratios and bending limits: its own, else its rule set's."""

from typing import NamedTuple

import numpy as np

from rcxl.mechanics.arrays import Array, Real
from rcxl.mechanics.limits import Limits, Rise
from rcxl.members.member import Members, Rows, otherwise, said
from rcxl.rules import Basis, RuleSet

# Only so that the arithmetic runs; a member with no n gets no figures.
_ANY_N = 15.0


class Allowed(NamedTuple):
    """A limit that nobody gives is infinite. `limits` and `kindest` differ where the bars' size is unsaid."""

    n: Array
    n_c: Array  # 0 for the same as n
    eps: Array
    limits: Limits
    kindest: Limits
    lacks_n: Rows


def by_rules(rules: RuleSet, key: str, m: Members, **further: Real) -> Array:
    """NaN where the set gives nothing."""
    if key not in rules:
        return np.full(m.size, np.nan)
    grades = {
        name: otherwise(getattr(m, name), 0.0) for name in ("strength", "fy") if name in rules.goes_by(key)
    }
    values = np.broadcast_to(rules.at(key, Basis(**grades, **further)), m.size)
    return np.where(values > 0, values, np.nan)


def settling_columns(rules: RuleSet, key: str, m: Members, own: str, rows: Rows) -> dict[str, Rows]:
    """What would give these rows their missing value: a grade that it goes by, or the column `own`."""
    found = {}
    for grade in ("strength", "fy"):
        if rules.needs(key, grade):
            found[grade] = rows & ~said(getattr(m, grade))
            rows = rows & ~found[grade]
    return found | {own: rows}


def allowed_for(m: Members, rules: RuleSet) -> Allowed:
    rule_n, rule_n_c = by_rules(rules, "n", m), by_rules(rules, "n_c", m)
    n = otherwise(m.n, rule_n)
    lacks_n, n = np.isnan(n), otherwise(n, _ANY_N)
    # Where the rules have one ratio for all steel, or a multiple of n, it follows a row's own n.
    n_c = np.where(rule_n_c == rule_n, 0.0, otherwise(rule_n_c, n * by_rules(rules, "n_c_factor", m)))
    n_c = np.where(m.n_c > 0, m.n_c, otherwise(n_c, 0.0))
    eps = np.where(m.eps > 0, m.eps, otherwise(by_rules(rules, "eps", m), 1.0))

    thin = by_rules(rules, "sigma_e", m)
    if "sigma_e_thick" not in rules:
        limits = _limits(m, rules, thin)
        return Allowed(n, n_c, eps, limits, limits, lacks_n)
    thick, size = np.minimum(by_rules(rules, "sigma_e_thick", m), thin), m.fe.diameter / rules["thick_bar"]
    harshest, kindest = np.where(size <= 1 + 1e-9, thin, thick), np.where(size > 1 + 1e-9, thick, thin)
    return Allowed(n, n_c, eps, _limits(m, rules, harshest), _limits(m, rules, kindest), lacks_n)


def _limits(m: Members, rules: RuleSet, rule_sigma_e: Array) -> Limits:
    """The rule set's concrete limit may rise, unless the row has its own or allows its steel more."""
    sigma_b = otherwise(m.sigma_b_allow, by_rules(rules, "sigma_b", m))
    sigma_e = otherwise(m.sigma_e_allow, rule_sigma_e)
    rises = np.isnan(m.sigma_b_allow) & (sigma_e <= rule_sigma_e)
    slope = np.where(rises, otherwise(by_rules(rules, "sigma_b_slope", m), 0.0), 0.0)
    cap = np.where(slope > 0, by_rules(rules, "sigma_b_max", m), sigma_b)
    # The rise is counted from the rule set's steel limit, whatever limit the row sets.
    sigma_b = np.where(slope > 0, sigma_b + slope * (rule_sigma_e - sigma_e), sigma_b)
    return Limits(otherwise(sigma_b, np.inf), otherwise(sigma_e, np.inf), Rise(slope, otherwise(cap, np.inf)))
