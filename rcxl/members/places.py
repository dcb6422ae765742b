"""The actions on a section, in a dead and a live part."""

from typing import NamedTuple

import numpy as np

from rcxl.mechanics import spans, uniform
from rcxl.mechanics.arrays import Array, Real
from rcxl.members.member import CANTILEVER, CONTINUOUS, Members, Rows

# Of any number of equal spans, the end one of three has the greatest field moment and end shear.
END_SPAN = spans.span(1.0, (1.0, 1.0, 1.0))


class Actions(NamedTuple):
    M: Array
    P: Array
    Q: Array  # NaN where the member shows none


class Place(NamedTuple):
    """Where `patterned`, M is the end span's field moment, whose place moves with the live load, and
    `dead.M` and `live.M` hold the loads times the span squared.
    """

    dead: Actions
    live: Actions
    patterned: Rows
    reach: Array  # twice the length over which the shear falls to 0

    def at(self, factor: Real) -> Actions:
        M, P, Q = (dead + factor * live for dead, live in zip(self.dead, self.live, strict=True))
        if (rows := self.patterned).any():
            M[rows] = spans.field_moment(END_SPAN, self.dead.M[rows], (factor * self.live.M)[rows])
        return Actions(M, P, Q)


def reach_of(m: Members) -> Array:
    """At the support with the greatest shear."""
    continuous = np.where(m.system == CONTINUOUS, uniform.INNER_SHEAR, 1.0)
    return m.span * np.where(m.system == CANTILEVER, 2.0, continuous)


def under(m: Members, actions: Actions) -> Members:
    return m._replace(**actions._asdict())
