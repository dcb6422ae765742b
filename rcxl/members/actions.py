"""From a member's actions or loads to the places and load levels at which it is checked."""

from typing import NamedTuple

import numpy as np

from rcxl.functions.faults import Need
from rcxl.mechanics import spans, uniform
from rcxl.mechanics.arrays import Array, Real
from rcxl.members.check import Lack
from rcxl.members.conditions import need_in
from rcxl.members.member import (
    CANTILEVER,
    COLUMN,
    CONTINUOUS,
    SLAB,
    TIE,
    Members,
    Rows,
    only,
    otherwise,
    said,
)
from rcxl.rules import PRUSSIA_1907, RuleSet

# Of any number of equal spans, the end one of three has the greatest field moment and end shear.
END_SPAN = spans.span(1.0, (1.0, 1.0, 1.0))


class Actions(NamedTuple):
    M: Array
    P: Array
    Q: Array  # NaN where the member shows none


class Place(NamedTuple):
    """A section's actions. Where `patterned`, M is the end span's field moment, whose place moves with the
    live load, and `dead.M` and `live.M` hold the loads times the span squared.
    """

    dead: Actions
    live: Actions
    patterned: Rows
    reach: Array  # twice the length over which the shear falls to 0

    def at(self, factor: Real) -> Actions:
        M, P, Q = (dead + factor * live for dead, live in zip(self.dead, self.live, strict=True))
        if self.patterned.any():
            rows = self.patterned
            M[rows] = spans.field_moment(END_SPAN, self.dead.M[rows], (factor * self.live.M)[rows])
        return Actions(M, P, Q)


class Loading(NamedTuple):
    field: Place
    support: Place  # of the members that are `continued`
    continued: Rows
    is_split: Rows  # into dead and live, so that it has a rating
    from_loads: Rows
    own_weight: Array
    line_loads: tuple[Array, Array]  # further dead, and live
    lacks: dict[Lack, Rows]
    remarks: dict[str, Rows]


def loading_of(need: Need, m: Members, rules: RuleSet) -> Loading:
    split = {
        name: np.isnan(getattr(m, name))
        & (said(getattr(m, f"{name}_dead")) | said(getattr(m, f"{name}_live")))
        for name in Actions._fields
    }
    shows = {name: said(getattr(m, name)) | rows for name, rows in split.items()}
    dead = {
        name: np.where(rows, otherwise(getattr(m, f"{name}_dead"), 0.0), getattr(m, name))
        for name, rows in split.items()
    }
    live = {
        name: np.where(rows, otherwise(getattr(m, f"{name}_live"), 0.0), 0.0) for name, rows in split.items()
    }
    has_loads = (said(m.dead) | said(m.live)) & ~(shows["M"] & shows["Q"]) & ~m.is_round
    is_axial = (m.kind == COLUMN) | (m.kind == TIE)
    need(
        shows["M"] | has_loads | (is_axial & shows["P"]),
        "M",
        "is blank; enter the bending moment, or a span and its loads",
    )
    dead["P"] = otherwise(dead["P"], 0.0)

    nobody = np.zeros(m.size, bool)
    plain = Place(Actions(**(dead | {"M": otherwise(dead["M"], 0.0)})), Actions(**live), nobody, _reach(m))
    is_split = split["M"] | split["P"] | split["Q"]
    loading = Loading(
        plain, plain, nobody, is_split, nobody, np.full(m.size, np.nan), (m.dead, m.live), {}, {}
    )
    if has_loads.any():
        loading = _from_loads(need_in(need, has_loads & ~shows["M"]), m, rules, loading, has_loads, shows)
    for name in Actions._fields:
        whole = getattr(m, name)
        no_dead = split[name] & np.isnan(getattr(m, f"{name}_dead")) & (live[name] != 0)
        loading.lacks[Lack(f"{name}_dead", "or 0: it is blank beside its live part")] = no_dead
        loading.remarks[f"{name} is given whole, so the rating takes it as dead load"] = loading.is_split & (
            np.abs(whole) > 0
        )
        parts = said(getattr(m, f"{name}_dead")) | said(getattr(m, f"{name}_live"))
        loading.remarks[f"{name} is given, so {name}_dead and {name}_live are not used"] = said(whole) & parts
    loading.lacks[Lack("P", "or 0: a column or tie has an axial force")] = is_axial & ~shows["P"]
    return loading


def _reach(m: Members) -> Array:
    return m.span * np.where(
        m.system == CANTILEVER, 2.0, np.where(m.system == CONTINUOUS, uniform.INNER_SHEAR, 1.0)
    )


def _from_loads(
    need: Need, m: Members, rules: RuleSet, given: Loading, rows: Rows, shows: dict[str, Rows]
) -> Loading:
    """Loads that cannot be used refuse a member with no moment, and are left aside for any other."""
    is_solid_slab = (m.kind == SLAB) & ~(m.d > 0)
    strip = np.where(is_solid_slab, m.b, m.spacing)
    loads = [
        np.where(on_area == 1, load * strip, load)
        for load, on_area in ((m.dead, m.dead_on_area), (m.live, m.live_on_area))
    ]
    conditions = [
        (said(m.span), "span", "is blank; loads need the span"),
        (m.d0 > 0, "d0", "the member's own weight needs the total depth"),
        (~(m.d > 0) | (m.b0 > 0), "b0", "the member's own weight needs the web's width"),
        (
            (said(loads[0]) == said(m.dead)) & (said(loads[1]) == said(m.live)),
            "spacing",
            "loads on an area need the width that the member carries, unless its kind is slab",
        ),
    ]
    for holds, column, reason in conditions:
        need(holds, column, reason)
    usable = rows & np.logical_and.reduce([holds for holds, _, _ in conditions])

    concrete = np.where(m.d > 0, otherwise(m.spacing, m.b) * m.d + m.b0 * (m.d0 - m.d), m.b * m.d0)
    weight = concrete * (rules if "unit_weight" in rules else PRUSSIA_1907)["unit_weight"]
    g, p = weight + otherwise(loads[0], 0.0), otherwise(loads[1], 0.0)
    takes_M, takes_Q = usable & ~shows["M"], usable & ~shows["Q"]
    is_cantilever, is_continuous = m.system == CANTILEVER, m.system == CONTINUOUS
    continued, has_shares = takes_M & is_continuous & m.is_drawn, "field_share" in rules
    patterned = takes_M & is_continuous & (not has_shares)
    end_shears = END_SPAN.end_shears()[0]

    def actions(q: Array, other: Actions, end_shear: Real, *, at_support: bool) -> Actions:
        simple = uniform.simple_moment(q, m.span)
        field = rules["field_share"] * simple if has_shares else q * m.span * m.span
        M: Real = np.select(
            [is_cantilever, is_continuous], [uniform.cantilever_moment(q, m.span, 0.0), field], simple
        )
        Q = uniform.simple_shear(q, given.field.reach)
        if at_support:  # two equal spans have the simple span's moment there, which is the most
            M = -simple * (rules["support_share"] if has_shares else 1.0)
        else:
            Q = np.where(continued, end_shear * q * m.span, Q)
        return Actions(np.where(takes_M, M, other.M), other.P, np.where(takes_Q, Q, other.Q))

    field, support = (
        Place(
            actions(g, given.field.dead, spans.greatest(end_shears, 1.0, 0.0), at_support=at_support),
            actions(p, given.field.live, spans.greatest(end_shears, 0.0, 1.0), at_support=at_support),
            patterned & (not at_support),
            np.where(continued & (not at_support), m.span, given.field.reach),
        )
        for at_support in (False, True)
    )
    is_whole = usable & (said(m.M) | said(m.Q))
    remarks = {
        "system is blank, so the span is taken as simple": usable & np.isnan(m.system),
        "a slab carries its own width b, so spacing is not used": usable
        & is_solid_slab
        & (np.abs(m.spacing - m.b) > 0),
        "dead is blank, so only the member's own weight counts": usable & np.isnan(m.dead),
        "continuous, by these rules' simplified moments": takes_M & is_continuous & has_shares,
        "continuous, by elastic theory: the worst of two or more equal spans": patterned,
        "Q is from the loads, and M as given": takes_Q & ~takes_M,
        "M or Q is given beside the loads, so there is no rating": is_whole & said(m.live),
        "the loads give no Q, for want of span, d0, b0 or spacing": rows & ~usable & ~shows["Q"],
    }
    lack = Lack("fe_top", "with fe_bottom: a continuous member needs its steel over the supports")
    lacks = {lack: takes_M & is_continuous & ~m.is_drawn}
    is_split = (given.is_split | usable) & ~is_whole
    from_loads = takes_M & takes_Q
    return Loading(
        field,
        only(continued, support),
        continued,
        is_split,
        from_loads,
        np.where(usable, weight, np.nan),
        (g - weight, p),
        lacks,
        remarks,
    )


def under(m: Members, actions: Actions) -> Members:
    return m._replace(**actions._asdict())
