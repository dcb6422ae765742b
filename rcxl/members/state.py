"""The cracked section of each member under its actions, from which the checks start."""

from typing import NamedTuple

import numpy as np

from rcxl.functions import geometry
from rcxl.functions.faults import NO_RESULT, Need
from rcxl.mechanics import axial, bending
from rcxl.mechanics.arrays import Array
from rcxl.mechanics.section import Section, Web
from rcxl.members.allowed import Allowed
from rcxl.members.conditions import need_for_only, need_in
from rcxl.members.member import Members, Rows, only, otherwise
from rcxl.members.sections import TRACE_OF_STEEL
from rcxl.rules import RuleSet

# An axis this many depths away is rounding noise on a uniform strain.
_FARTHEST_AXIS = 1e6


class State(NamedTuple):
    m: Members  # with `fe`, `h`, `fe_c` and `a_c` as the moment meets them
    rules: RuleSet
    allowed: Allowed
    cracked: Section  # in pure bending
    whole: Section  # where d0 is known
    x: Array
    sigma_b: Array
    sigma_e: Array
    sigma_ec: Array

    @property
    def is_bare(self) -> Rows:
        """No steel lies on the stretched side."""
        return self.m.fe.area <= 2 * TRACE_OF_STEEL * self.m.b * self.m.h

    @property
    def web_width(self) -> Array:
        return np.where(self.m.d > 0, self.m.b0, self.m.b)


def web_of(need: Need, m: Members) -> Web | None:
    return geometry.optional_web(need, m.b, m.h, otherwise(m.b0, 0.0), otherwise(m.d, 0.0))


def state_of(need: Need, m: Members, rules: RuleSet, allowed: Allowed) -> State:
    size_of_M, has_force = np.abs(m.M), m.P != 0
    plain = geometry.rectangle(need, m.b, m.h, m.fe.area, allowed.n)._replace(web=web_of(need, m))
    section = geometry.with_layer(
        need, plain, otherwise(m.fe_c.area, 0.0), otherwise(m.a_c, 0.0), allowed.n_c
    )
    cracked = geometry.under(need, section, m.M)
    need(~has_force | (m.d0 > 0), "d0", "an axial force needs the total depth")
    whole = geometry.whole_under(need_in(need, m.d0 > 0), section, m.M, m.d0)
    if rules.says("n_c_capped") and section.layer and section.n_c is not None:
        n_c = np.array(bending.capped_ratio(cracked, allowed.limits.sigma_b, allowed.limits.sigma_e))
        if (rows := has_force & (m.fe_c.area > 0)).any():
            n_c[rows] = axial.capped_ratio(*only(rows, (whole, size_of_M, m.P, m.d0, allowed.limits)))
        whole, cracked = whole._replace(n_c=n_c), cracked._replace(n_c=n_c)

    found = np.array(
        np.broadcast_arrays(bending.neutral_axis(cracked), *bending.stresses(cracked, size_of_M))
    )
    if has_force.any():
        s, M, P, d0 = only(has_force, (whole, m.M, m.P, m.d0))
        strain = geometry.strain_plane(need_for_only(need, has_force), s, M, P, d0)
        x = strain.neutral_axis()
        x = np.where(np.abs(x) < _FARTHEST_AXIS * d0, x, np.nan)
        found[:, has_force] = np.broadcast_arrays(x, *axial.stresses(s, strain))
    need(np.isfinite(found[1:].sum(axis=0)), "", NO_RESULT)
    return State(m, rules, allowed, cracked, whole, *found)
