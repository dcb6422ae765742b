"""What a member must have before it can be computed at all, and conditions that bind only some rows."""

import numpy as np

from rcxl.functions import geometry
from rcxl.functions.faults import Need
from rcxl.mechanics.arrays import Real, Truth
from rcxl.members.member import Members, Rows, said, spread
from rcxl.rules import NO_RULES, RuleSet
from rcxl.rules.keys import STRENGTH


def need_nothing(holds: Truth, argument: str, reason: str, /, **values: Real) -> None:
    """For trial calculations on members that have met their conditions."""


def need_in(need: Need, rows: Truth) -> Need:
    def need_there(holds: Truth, argument: str, reason: str, /, **values: Real) -> None:
        need(holds | np.logical_not(rows), argument, reason, **values)

    return need_there


def need_for_only(need: Need, rows: Rows) -> Need:
    """For arrays that `only` has cut down to these rows."""

    def need_there(holds: Truth, argument: str, reason: str, /, **values: Real) -> None:
        if not np.all(holds):
            whole = {name: spread(rows, value) for name, value in values.items()}
            need(spread(rows, holds, True), argument, reason, **whole)

    return need_there


def require_section(need: Need, m: Members, rules: RuleSet) -> None:
    drawn, is_round = m.is_drawn, m.is_round
    need(said(m.b) | is_round, "b", "is blank; enter the width, or the flange's width")
    need(said(m.h) | is_round | drawn, "h", "is blank; enter the effective depth, or fe_bottom with d0")
    need(~drawn | (m.d0 > 0), "d0", "steel that is given by its face needs the total depth")
    for face, steel, cover in (("bottom", m.fe_bottom, m.a_bottom), ("top", m.fe_top, m.a_top)):
        reason = f"is blank; enter the distance of fe_{face}'s centre from the {face} face"
        need(~(steel.area > 0) | (cover > 0), f"a_{face}", reason)
        reason = f"must be less than half of d0: it is counted from the {face} face"
        need(~(steel.area > 0) | (2 * cover <= m.d0), f"a_{face}", reason)
    need(~is_round | ~(m.fe_c.area > 0), "fe_c", "a round column has all its steel in fe")
    need(said(m.n) | (rules is not NO_RULES), "n", "is not given; enter it, or name a rule set")
    need(~(m.d > 0) | said(m.b0), "b0", "d is a flange's thickness, and a T-beam needs its web's width, or 0")
    if rules.needs_strength("sigma_b"):
        reason = "these rules' limits go by the concrete's strength; give it, or sigma_b_allow"
        need(said(m.strength) | said(m.sigma_b_allow), "strength", reason)
    if any("strength" in rules.goes_by(key) for key in rules.values):
        need(
            ~(m.strength > STRENGTH.high),
            "strength",
            "no concrete of this method is so strong; check its unit",
        )
    geometry.need_cover(need_in(need, (m.d0 > 0) & ~drawn & ~is_round), m.h, m.d0)
