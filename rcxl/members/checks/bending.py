"""Both bending limits, on the cracked section."""

import numpy as np

from rcxl.mechanics import axial, bending
from rcxl.mechanics.arrays import Array
from rcxl.mechanics.limits import Limits, Rise
from rcxl.members.allowed import settling_columns
from rcxl.members.check import Check, Lack, lacking
from rcxl.members.checks import compression
from rcxl.members.member import COLUMN, Rows, only
from rcxl.members.state import State

NAMES = CONCRETE, STEEL, COMPRESSION_STEEL = "concrete", "steel", "compression steel"


def check(state: State) -> list[Check]:
    m, rules, (limits, kindest) = state.m, state.rules, (state.allowed.limits, state.allowed.kindest)
    sigma_e, has_layer = np.where(state.is_bare, 0.0, state.sigma_e), m.fe_c.area > 0
    # Rules that judge a column by its load alone have no use for the cracked section.
    binds_column = not rules.says("column_centric_only")
    owed = ~((m.kind == COLUMN) & (m.M == 0) & (m.P >= 0) & compression.is_on_load(rules))
    no_concrete, no_steel = (np.isinf(limit) for limit in limits[:2])
    size = {
        Lack("fe", "as bars, since the steel's limit goes by their size"): np.not_equal(
            kindest.sigma_e, limits.sigma_e
        )
    }

    def steel(stress: Array, rows: Rows | bool) -> tuple[Array, Array]:
        harshest, least = (
            np.where(rows & ~no_steel, abs(stress) / each.sigma_e, np.nan) for each in (limits, kindest)
        )
        return harshest, least

    concrete = np.where(no_concrete, np.nan, limits.concrete_utilisation(state.sigma_b, sigma_e))
    return [
        Check(
            CONCRETE,
            concrete,
            concrete,
            lacking(
                settling_columns(rules, "sigma_b", m, "sigma_b_allow", owed & no_concrete),
                "the concrete has no limit in bending",
            ),
            not_checked={"concrete (no limit)": owed & no_concrete},
            figures={"worst_sigma_b": state.sigma_b},
            binds_column=binds_column,
        ),
        Check(
            STEEL,
            *steel(sigma_e, True),
            lacking(
                settling_columns(rules, "sigma_e", m, "sigma_e_allow", owed & no_steel),
                "the steel has no limit",
            ),
            size,
            {"steel (no limit)": owed & no_steel},
            _assumed_steel(state),
            {"worst_sigma_e": sigma_e},
            binds_column=binds_column,
        ),
        Check(COMPRESSION_STEEL, *steel(state.sigma_ec, has_layer), unsaid=size, binds_column=binds_column),
    ]


def _assumed_steel(state: State) -> dict[str, Rows]:
    if "fy_assumed" not in state.rules:
        return {}
    rows = np.isnan(state.m.fy) & np.isnan(state.m.sigma_e_allow)
    return {f"fy is taken as these rules' {state.rules.values['fy_assumed'].shown}": rows}


def figures(state: State, edge_limit: Array) -> dict[str, Array]:
    """The stresses beside their limits. `edge_limit` is a column's, where the member may be one."""
    m, limits, is_bare = state.m, state.allowed.limits, state.is_bare
    assert limits.rise
    lower = edge_limit < limits.rise.cap
    shown = Limits(
        np.where(lower, np.minimum(edge_limit, limits.sigma_b), limits.sigma_b),
        limits.sigma_e,
        Rise(limits.rise.slope, np.where(lower, edge_limit, limits.rise.cap)),
    )
    apply = (m.kind != COLUMN) | (not state.rules.says("column_centric_only"))
    has_concrete, has_steel = (np.isfinite(limit) & apply for limit in shown[:2])
    has_moment = has_concrete & has_steel & ~is_bare & ~m.is_round
    moment = np.array(bending.allowable_moment(state.cracked, shown))
    if (rows := has_moment & (m.P != 0)).any():
        moment[rows] = axial.allowable_moment(*only(rows, (state.whole, np.abs(m.M), m.P, m.d0, shown)))
    return {
        "x": np.where(is_bare & (m.P == 0) & (m.M == 0), np.nan, state.x),
        "sigma_b": state.sigma_b,
        "sigma_e": np.where(is_bare & ((m.P != 0) | (m.M != 0)), np.nan, state.sigma_e),
        "sigma_ec": np.where(m.fe_c.area > 0, state.sigma_ec, np.nan),
        "sigma_b_limit": np.where(has_concrete, shown.sigma_b_at(state.sigma_e), np.nan),
        "sigma_e_limit": np.where(has_steel, limits.sigma_e, np.nan),
        "M_allow": np.where(has_moment, np.where(m.M < 0, -moment, moment), np.nan),
    }
