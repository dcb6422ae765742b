"""From a span and its loads to the actions in its field and over its support."""

from typing import NamedTuple

import numpy as np

from rcxl.functions.faults import Need
from rcxl.mechanics import spans, uniform
from rcxl.mechanics.arrays import Array, Real
from rcxl.members.member import CANTILEVER, CONTINUOUS, SLAB, Members, Rows, otherwise, said
from rcxl.members.places import END_SPAN, Actions, Place, reach_of
from rcxl.rules import PRUSSIA_1907, RuleSet


class LineLoads(NamedTuple):
    """On a unit of length; NaN where a member has no loads that can be used."""

    own_weight: Array
    dead: Array
    live: Array


def is_solid_slab(m: Members) -> Rows:
    rows: Rows = (m.kind == SLAB) & ~(m.d > 0)
    return rows


def line_loads(need: Need, m: Members, rules: RuleSet, rows: Rows) -> LineLoads:
    carried = np.where(is_solid_slab(m), m.b, m.spacing)
    dead, live = (
        np.where(on_area == 1, load * carried, load)
        for load, on_area in ((m.dead, m.dead_on_area), (m.live, m.live_on_area))
    )
    has_width = (said(dead) == said(m.dead)) & (said(live) == said(m.live))
    for holds, column, reason in (
        (said(m.span), "span", "is blank; loads need the span"),
        (m.d0 > 0, "d0", "the member's own weight needs the total depth"),
        (~(m.d > 0) | (m.b0 > 0), "b0", "the member's own weight needs the web's width"),
        (
            has_width,
            "spacing",
            "loads on an area need the width that the member carries, unless it is a slab",
        ),
    ):
        need(holds, column, reason)
        rows = rows & holds
    concrete = np.where(m.d > 0, otherwise(m.spacing, m.b) * m.d + m.b0 * (m.d0 - m.d), m.b * m.d0)
    weight = concrete * (rules if "unit_weight" in rules else PRUSSIA_1907)["unit_weight"]
    return LineLoads(*(np.where(rows, otherwise(load, 0.0), np.nan) for load in (weight, dead, live)))


def in_field(m: Members, rules: RuleSet, loads: LineLoads, continued: Rows) -> Place:
    """Or at a cantilever's root. A member whose support is no place of its own takes its shear here."""
    is_continuous, end_shears = m.system == CONTINUOUS, END_SPAN.end_shears()[0]

    def actions(q: Array, end_shear: Real) -> Actions:
        simple = uniform.simple_moment(q, m.span)
        continuous = rules["field_share"] * simple if "field_share" in rules else q * m.span * m.span
        cantilever = uniform.cantilever_moment(q, m.span, 0.0)
        M = np.where(m.system == CANTILEVER, cantilever, np.where(is_continuous, continuous, simple))
        return Actions(
            M, 0 * q, np.where(continued, end_shear * q * m.span, uniform.simple_shear(q, reach_of(m)))
        )

    return Place(
        actions(loads.own_weight + loads.dead, spans.greatest(end_shears, 1.0, 0.0)),
        actions(loads.live, spans.greatest(end_shears, 0.0, 1.0)),
        is_continuous & ("field_share" not in rules),
        np.where(continued, m.span, reach_of(m)),
    )


def over_support(m: Members, rules: RuleSet, loads: LineLoads) -> Place:
    """Two equal spans have the simple span's moment there, which is the most of any number."""
    share, reach = rules.number("support_share", 1.0), reach_of(m)
    dead, live = (
        Actions(
            -share * np.asarray(uniform.simple_moment(q, m.span)),
            0 * q,
            np.asarray(uniform.simple_shear(q, reach)),
        )
        for q in (loads.own_weight + loads.dead, loads.live)
    )
    return Place(dead, live, np.zeros(m.size, bool), reach)
