"""The least steel for members that have none."""

import numpy as np

from rcxl.functions import geometry
from rcxl.functions.faults import Need
from rcxl.functions.topics.double import steel_pair
from rcxl.mechanics import coefficients, design
from rcxl.mechanics.arrays import Array, Real
from rcxl.mechanics.roots import search
from rcxl.mechanics.section import Section
from rcxl.members.allowed import Allowed
from rcxl.members.checks import bending, compression
from rcxl.members.conditions import need_for_only, need_in, need_nothing
from rcxl.members.member import COLUMN, Members, Rows, only, otherwise, said
from rcxl.members.sections import TRACE_OF_STEEL
from rcxl.members.state import state_of, web_of
from rcxl.rules import RuleSet

_MOST_STEEL = 0.1  # at each face of a column, as a share of b·h


def with_steel(need: Need, m: Members, rules: RuleSet, allowed: Allowed) -> tuple[Members, dict[str, Array]]:
    """The members with their steel filled in, and how much of it each design requires."""
    rows, fe, fe_c = np.isnan(m.fe.area), np.full(m.size, np.nan), np.full(m.size, np.nan)
    if rows.any():
        reason = "is blank while fe_c is given; give both, or neither and a_c for a design"
        need(~rows | ~(m.fe_c.area > 0), "fe", reason)
        as_column = rows & _is_column(m, rules)
        if (others := rows & ~as_column).any():
            fe[others], fe_c[others] = _in_bending(
                need_for_only(need, others), *only(others, (m, allowed)), rules
            )
        if as_column.any():
            m = m._replace(a_c=np.where(as_column & ~(m.a_c > 0), m.d0 - m.h, m.a_c))
            fe[as_column] = _at_both_faces(
                need_for_only(need, as_column), *only(as_column, (m, allowed)), rules
            )
            fe_c[as_column] = fe[as_column]
        m = _reinforced(m, otherwise(fe, m.fe.area), otherwise(fe_c, m.fe_c.area))
    return m, {
        "fe_required": np.where(m.is_round, 2 * fe, fe),
        "fe_c_required": np.where(m.is_round, np.nan, fe_c),
    }


def _reinforced(m: Members, fe: Array, fe_c: Array) -> Members:
    fe = np.maximum(fe, TRACE_OF_STEEL * m.b * m.h)
    return m._replace(fe=m.fe._replace(area=fe), fe_c=m.fe_c._replace(area=fe_c))


def _is_column(m: Members, rules: RuleSet) -> Rows:
    """A member of unsaid kind is designed as one where the load lies in its core, and the limit is lower."""
    in_core = (6 * np.abs(m.M) <= m.P * m.d0) & np.isnan(m.kind) & np.isnan(m.sigma_b_allow)
    has_limit = said(compression.concrete_limit(m, rules).harshest) & ~compression.is_beyond_the_rules(
        m, rules
    )
    rows: Rows = (m.P > 0) & (m.d0 > 0) & ((m.kind == COLUMN) | in_core) & has_limit
    return rows


def _at_both_faces(need: Need, m: Members, allowed: Allowed, rules: RuleSet) -> Array:
    def overstress(fe: Real, index: Real) -> Real:
        some, its = only(np.asarray(index, np.intp), (m, allowed))
        state = state_of(need_nothing, _reinforced(some, np.asarray(fe), np.asarray(fe)), rules, its)
        ratios = [check.ratio for check in bending.check(state) if check.binds_column]
        column = compression.stress_ratio(state, compression.concrete_limit(some, rules).harshest)
        largest: Real = np.fmax.reduce([*ratios, column])
        return largest - 1

    index, least = np.arange(m.size, dtype=float), 3 * TRACE_OF_STEEL * m.b * m.h
    fe = np.where(
        overstress(least, index) <= 0, 0.0, search(overstress, least, _MOST_STEEL * m.b * m.h, index)
    )
    need(said(fe), "P", "no steel that fits lets this column keep its limits; enlarge the section")
    by_rule = rules["column_mu_min"] / 200 if rules.demands("column_mu_min") else 0.0
    return np.maximum(fe, by_rule * compression.gross_area(m))


def _in_bending(need: Need, m: Members, allowed: Allowed, rules: RuleSet) -> tuple[Array, Array]:
    limits, has_force, a_c = allowed.limits, m.P != 0, otherwise(m.a_c, 0.0)
    need(
        ~m.is_round, "fe", "is blank, and a round column is designed only in compression, by a column's limit"
    )
    need(
        np.isfinite(limits.sigma_e), "fe", "is blank, and a design needs sigma_e_allow or a rule set with one"
    )
    concrete = geometry.under(need, Section(m.b, m.h, 0.0, allowed.n, web_of(need, m)), m.M)
    is_rectangle = True if concrete.web is None else concrete.web.b0 == concrete.b
    paired = ~has_force & (a_c > 0) & is_rectangle & np.isfinite(limits.sigma_b)
    fe = np.asarray(geometry.steel_for_moment(need_in(need, ~has_force & ~paired), concrete, m.M, limits))
    fe_c = np.full(m.size, np.nan)
    if paired.any():
        sigma_b, n_c = limits.sigma_b_at(limits.sigma_e), allowed.n_c
        if rules.says("n_c_capped"):
            strained = sigma_b * (1 - a_c / (m.h * coefficients.xi(limits.sigma_e / sigma_b, allowed.n)))
            n_c = np.where(n_c * strained > limits.sigma_e, limits.sigma_e / strained, n_c)
        task = (m.M, concrete.b, m.h, limits.sigma_e, allowed.n, sigma_b, a_c, n_c)
        pair = steel_pair(need_in(need, paired), *task)
        # Under a raised limit, one layer may take less steel than two.
        x, single = design.tension_steel(concrete, np.abs(m.M), limits)
        paired &= ~((limits.sigma_b_at(0.0) > sigma_b) & (x < m.h) & (single < pair.fe + pair.fe_c))
        fe, fe_c = np.where(paired, pair.fe, fe), np.where(paired, pair.fe_c, np.nan)
    if has_force.any():
        need = need_in(need, has_force)
        need(m.d0 > 0, "d0", "an axial force needs the total depth")
        with_force = geometry.steel_for_force(need, concrete, m.M, m.P, m.d0, limits)
        need(with_force >= 0, "P", "so much compression leaves no steel that could reach its limit; give fe")
        fe = np.where(has_force, with_force, fe)
    return fe, fe_c
