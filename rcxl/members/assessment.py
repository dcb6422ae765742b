"""Every check of members under one set of actions."""

from dataclasses import replace

import numpy as np

from rcxl.functions.faults import Need
from rcxl.mechanics import bending as mechanics
from rcxl.mechanics.arrays import Array
from rcxl.members import design, sections
from rcxl.members.allowed import allowed_for, settling_columns
from rcxl.members.check import Check, Lack, lacking
from rcxl.members.checks import bending, bond, buckling, compression, shear, tension
from rcxl.members.member import Members, Rows, otherwise, said
from rcxl.members.state import State, state_of
from rcxl.rules import RuleSet

NAMES = (*bending.NAMES, shear.NAME, tension.NAME, bond.NAME, compression.NAME, buckling.NAME)
OF_SHEAR_FORCE = (shear.NAME, bond.NAME)


def assess(
    need: Need, drawn: Members, rules: RuleSet, reach: Array
) -> tuple[list[Check], State, dict[str, Array]]:
    """The checks in the order of `NAMES`, the state that they are of, and the steel of any design."""
    m = sections.as_square(sections.as_stretched(drawn))
    allowed = allowed_for(m, rules)
    m, required = design.with_steel(need, m, rules, allowed)
    state = state_of(need, m, rules, allowed)
    is_bare = state.is_bare & m.is_drawn
    z = np.where(is_bare, np.nan, mechanics.lever_arm(state.cracked)) if said(m.Q).any() else m.Q
    column = compression.check(state)
    checks = [
        *bending.check(state),
        shear.check(state, z, reach),
        tension.check(state),
        bond.check(state, z),
        column,
        buckling.check(state, column, drawn.a_c),
    ]
    if is_bare.any():
        checks = [_with_bare_face(check, state, is_bare) for check in checks]
    if (eccentric := m.is_round & (drawn.M != 0)).any():
        lack = Lack("b", "with h: a round column is judged only under a centric load")
        checks = [
            _unmade(check, eccentric, {lack: eccentric}) if check.binds_beam else check for check in checks
        ]
    if allowed.lacks_n.any():
        lacks = lacking(
            settling_columns(rules, "n", m, "n", allowed.lacks_n), "these rules have no modular ratio here"
        )
        checks = [_unmade(check, allowed.lacks_n, lacks) for check in checks]
    return checks, state, required


def section_figures(state: State, drawn: Members, checks: list[Check]) -> dict[str, Array]:
    """The cracked section's stresses, and the section and limits that they come from."""
    m, allowed = state.m, state.allowed
    column_limit = checks[NAMES.index(compression.NAME)].figures["sigma_column_limit"]
    found = bending.figures(
        state, np.full(m.size, np.nan) if compression.is_on_load(state.rules) else column_limit
    )
    unknown = allowed.lacks_n | (m.is_round & (drawn.M != 0))
    assert allowed.limits.rise
    used = {
        "M": drawn.M,
        "P": m.P,
        **{name: otherwise(getattr(m, name), 0.0) for name in ("b", "h", "d0", "b0", "d", "a_c")},
        "fe": m.fe.area,
        "fe_c": otherwise(m.fe_c.area, 0.0),
        "bar_count": m.fe.number,
        "bar_count_c": m.fe_c.number,
        "n": allowed.n,
        "n_c": allowed.n if state.whole.n_c is None else state.whole.n_c,
        "eps": allowed.eps,
        "sigma_b_base": allowed.limits.sigma_b,
        "sigma_e_base": allowed.limits.sigma_e,
        "slope": allowed.limits.rise.slope,
        "cap": allowed.limits.rise.cap,
    }
    return {name: np.where(unknown, np.nan, values) for name, values in found.items()} | {
        name: np.broadcast_to(values, m.size) for name, values in used.items()
    }


def _with_bare_face(check: Check, state: State, is_bare: Rows) -> Check:
    """Steel that a row leaves blank may still be there. Shear and bond need it for their lever arm."""
    m = state.m
    for name, steel, stretched in (("fe_top", m.fe_top, m.M < 0), ("fe_bottom", m.fe_bottom, m.M >= 0)):
        lack, rows = Lack(name, "the moment stretches that face, which has no steel"), is_bare & stretched
        if check.name in OF_SHEAR_FORCE:
            check = _unmade(check, rows, {lack: rows & (np.abs(m.Q) > 0)})
        else:
            check = check.uncertain(lack, rows & np.isnan(steel.area))
    return replace(
        check, remarks={**check.remarks, "the stretched face has no steel": is_bare & (state.sigma_e > 0)}
    )


def _unmade(check: Check, rows: Rows, lacks: dict[Lack, Rows]) -> Check:
    def blanked(values: Array) -> Array:
        return np.where(rows, np.nan, values)

    was_made = rows & said(check.ratio)
    return replace(
        check,
        ratio=blanked(check.ratio),
        certain=blanked(check.certain),
        lacks={**check.lacks, **lacks},
        not_checked={**check.not_checked, check.name: check.not_checked.get(check.name, False) | was_made},
        remarks={text: some & ~rows for text, some in check.remarks.items()},
        figures={name: blanked(values) for name, values in check.figures.items()},
    )
