"""The cracked section in pure bending. M is the moment's size; the caller has dealt with its sign."""

from typing import NamedTuple

from rcxl.mechanics.arrays import ZERO, Real, maximum, sqrt, where
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Layer, Section, inertia, modular_ratio, static_moment, steel


class Stresses(NamedTuple):
    sigma_b: Real
    sigma_e: Real
    sigma_ec: Real


def neutral_axis(s: Section) -> Real:
    """The root of b·x²/2 = n·fe·(h − x) − n_c·fe_c·(x − a_c); in a web, counted from the flange down."""
    area = s.n * s.fe
    moment = area * s.h
    if s.layer:
        fe_c, a_c = s.layer
        transformed = modular_ratio(s, static_moment(s, a_c) < 0) * fe_c
        area, moment = area + transformed, moment + transformed * a_c
    if s.web is None:
        return 2 * moment / (area + sqrt(area * area + 2 * s.b * moment))
    b0, d = s.web
    moment_at_d = moment - d * (area + s.b * d / 2)
    in_web = moment_at_d > 0
    start = d * in_web
    area, moment = area + s.b * start, where(in_web, moment_at_d, moment)
    return start + 2 * moment / (area + sqrt(area * area + 2 * where(in_web, b0, s.b) * moment))


def tension_moment(s: Section, x: Real) -> Real:
    """S: the static moment of all that is in tension, equal to that of all that is compressed."""
    total: Real = ZERO
    for transformed, arm in steel(s, x):
        total = total + transformed * maximum(-arm, 0)
    return total


def lever_arm(s: Section) -> Real:
    x = neutral_axis(s)
    return inertia(s, x) / tension_moment(s, x)


def sigma_b(s: Section, M: Real) -> Real:
    x = neutral_axis(s)
    return M * x / inertia(s, x)


def stresses(s: Section, M: Real) -> Stresses:
    x = neutral_axis(s)
    gradient = M / inertia(s, x)
    sigma_ec: Real = ZERO
    if s.layer:
        sigma_ec = modular_ratio(s, x > s.layer.a_c) * gradient * (x - s.layer.a_c)
    return Stresses(gradient * x, s.n * gradient * (s.h - x), sigma_ec)


def allowable_moment(s: Section, limits: Limits) -> Real:
    unit = stresses(s, 1.0)
    sigma_ec = where(s.layer.fe_c > 0, unit.sigma_ec, 0.0) if s.layer else ZERO
    return 1 / limits.utilisation(unit.sigma_b, unit.sigma_e, sigma_ec)


def capped_ratio(s: Section, sigma_b: Real, sigma_e: Real) -> Real:
    """n_c, lowered as far as keeps the compression steel within `sigma_e` at the allowable moment."""
    if s.layer is None or s.n_c is None:
        return modular_ratio(s, True)
    fe_c, a_c = s.layer
    # With the concrete at its limit too, that steel acts as a layer at the face, with the limits' ratio.
    x = neutral_axis(s._replace(layer=Layer(fe_c, ZERO), n_c=sigma_e / sigma_b))
    concrete_governs = s.n * sigma_b * (s.h - x) <= sigma_e * x
    # With the tension steel at its limit, it cancels as much of that steel.
    x_steel = neutral_axis(Section(s.b, s.h, where(s.fe > fe_c, s.fe - fe_c, s.fe), s.n, s.web))
    arm = where(concrete_governs, x, x_steel) - a_c
    at_limit = where(concrete_governs, sigma_e / sigma_b * x, s.n * (s.h - x_steel))
    return where((fe_c > 0) & (s.n_c * arm > at_limit), at_limit / arm, s.n_c)
