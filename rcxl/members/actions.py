"""Where a member's actions come from: given whole, given in parts, or found from its loads."""

from typing import NamedTuple

import numpy as np

from rcxl.functions.faults import Need
from rcxl.members import loads
from rcxl.members.check import Lack
from rcxl.members.conditions import need_in
from rcxl.members.member import COLUMN, CONTINUOUS, TIE, Members, Rows, only, otherwise, said
from rcxl.members.places import Actions, Place, reach_of
from rcxl.rules import RuleSet


class Loading(NamedTuple):
    field: Place
    support: Place  # only of the members that are `continued`
    continued: Rows
    is_split: Rows  # into dead and live, so that it has a rating
    from_loads: Rows  # both M and Q
    line_loads: loads.LineLoads
    lacks: dict[Lack, Rows]
    remarks: dict[str, Rows]


def loading_of(need: Need, m: Members, rules: RuleSet) -> Loading:
    """Loads never replace a given action. Unusable ones refuse a member only if it has no moment."""
    given, is_split = _as_given(m)
    shows = {name: said(getattr(m, name)) | rows for name, rows in is_split.items()}
    has_loads = (said(m.dead) | said(m.live)) & ~(shows["M"] & shows["Q"]) & ~m.is_round
    is_axial = (m.kind == COLUMN) | (m.kind == TIE)
    reason = "is blank; enter the bending moment, or a span and its loads"
    need(shows["M"] | has_loads | (is_axial & shows["P"]), "M", reason)

    line = loads.line_loads(need_in(need, has_loads & ~shows["M"]), m, rules, has_loads)
    usable = said(line.own_weight)
    takes_M, takes_Q = usable & ~shows["M"], usable & ~shows["Q"]
    is_continuous = takes_M & (m.system == CONTINUOUS)
    continued, field, support = is_continuous & m.is_drawn, given, given
    if usable.any():
        field = _filled(given, loads.in_field(m, rules, line, continued), takes_M, takes_Q)
        support = _filled(given, loads.over_support(m, rules, line), takes_M, takes_Q)
    beside_loads = usable & (said(m.M) | said(m.Q))
    is_rated = (is_split["M"] | is_split["P"] | is_split["Q"] | usable) & ~beside_loads

    no_top = is_continuous & ~m.is_drawn
    lacks = {
        Lack("fe_top", "with fe_bottom: a continuous member needs its steel over the supports"): no_top,
        Lack("P", "or 0: a column or tie has an axial force"): is_axial & ~shows["P"],
    }
    has_other_width = loads.is_solid_slab(m) & (np.abs(m.spacing - m.b) > 0)
    remarks = {
        "system is blank, so the span is taken as simple": usable & np.isnan(m.system),
        "a slab carries its own width b, so spacing is not used": usable & has_other_width,
        "dead is blank, so only the member's own weight counts": usable & np.isnan(m.dead),
        "continuous, by these rules' simplified moments": is_continuous & ~field.patterned,
        "continuous, by elastic theory: the worst of two or more equal spans": field.patterned,
        "Q is from the loads, and M as given": takes_Q & ~takes_M,
        "M or Q is given beside the loads, so there is no rating": beside_loads & said(m.live),
        "the loads give no Q, for want of span, d0, b0 or spacing": has_loads & ~usable & ~shows["Q"],
    }
    for name, rows in is_split.items():
        whole, dead, live = (getattr(m, name + part) for part in ("", "_dead", "_live"))
        lacks[Lack(f"{name}_dead", "or 0: it is blank beside its live part")] = (
            rows & np.isnan(dead) & (live != 0)
        )
        remarks[f"{name} is given whole, so the rating takes it as dead load"] = is_rated & (
            np.abs(whole) > 0
        )
        remarks[f"{name} is given, so its dead and live parts are not used"] = said(whole) & (
            said(dead) | said(live)
        )
    return Loading(
        field, only(continued, support), continued, is_rated, takes_M & takes_Q, line, lacks, remarks
    )


def _as_given(m: Members) -> tuple[Place, dict[str, Rows]]:
    """An action that is given whole counts as dead. Also, for each action, where it is given in parts."""
    dead, live, is_split = [], [], {}
    for name in Actions._fields:
        whole, its_dead, its_live = (getattr(m, name + part) for part in ("", "_dead", "_live"))
        rows = is_split[name] = np.isnan(whole) & (said(its_dead) | said(its_live))
        dead.append(np.where(rows, otherwise(its_dead, 0.0), whole if name == "Q" else otherwise(whole, 0.0)))
        live.append(np.where(rows, otherwise(its_live, 0.0), 0.0))
    return Place(Actions(*dead), Actions(*live), np.zeros(m.size, bool), reach_of(m)), is_split


def _filled(given: Place, found: Place, takes_M: Rows, takes_Q: Rows) -> Place:
    dead, live = (
        its._replace(M=np.where(takes_M, new.M, its.M), Q=np.where(takes_Q, new.Q, its.Q))
        for its, new in ((given.dead, found.dead), (given.live, found.live))
    )
    return Place(dead, live, takes_M & found.patterned, found.reach)
