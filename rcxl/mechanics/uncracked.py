"""The section before it cracks: concrete in tension works with 1/eps of its modulus."""

from typing import NamedTuple

from rcxl.mechanics import axial
from rcxl.mechanics.arrays import ZERO, Real, maximum, where
from rcxl.mechanics.design import Design
from rcxl.mechanics.roots import cubic_root, quadratic_root
from rcxl.mechanics.section import (
    Moments,
    Section,
    area,
    flipped_concrete,
    inertia,
    levels,
    static_moment,
    width,
)


class Stresses(NamedTuple):
    sigma_z: Real
    sigma_b: Real
    sigma_e: Real


def _tension_zone(s: Section, d0: Real) -> Section:
    b, web = flipped_concrete(s, d0)
    return Section(b, s.h, ZERO, s.n, web)


def _static_moment(s: Section, zone: Section, x: Real, d0: Real, eps: Real) -> Real:
    return static_moment(s, x) - static_moment(zone, d0 - x) / eps


def _inertia(s: Section, zone: Section, x: Real, d0: Real, eps: Real) -> Real:
    return inertia(s, x) + inertia(zone, d0 - x) / eps


def _area(s: Section, zone: Section, x: Real, d0: Real, eps: Real) -> Real:
    return area(s, x) + area(zone, d0 - x) / eps


def moments(s: Section, x: Real, d0: Real, eps: Real) -> Moments:
    args = s, _tension_zone(s, d0), x, d0, eps
    return Moments(width(s, x) * (1 - 1 / eps), _area(*args), _static_moment(*args), _inertia(*args))


def neutral_axis(s: Section, d0: Real, eps: Real) -> Real:
    zone = _tension_zone(s, d0)
    x: Real = ZERO
    for level in levels(s):
        x = where(_static_moment(s, zone, level, d0, eps) < 0, maximum(x, level), x)
    S, A = _static_moment(s, zone, x, d0, eps), _area(s, zone, x, d0, eps)
    return x + quadratic_root(S, A, width(s, x) * (1 - 1 / eps) / 2)


def stresses(s: Section, M: Real, d0: Real, eps: Real) -> Stresses:
    x = neutral_axis(s, d0, eps)
    gradient = M / _inertia(s, _tension_zone(s, d0), x, d0, eps)
    return Stresses(gradient * (d0 - x) / eps, gradient * x, s.n * gradient * (s.h - x))


def tension_with_force(s: Section, M: Real, P: Real, d0: Real, eps: Real) -> Real:
    """The largest concrete tension at either face, or 0."""
    concrete = axial.Concrete(lambda s, x: moments(s, x, d0, eps), lambda s: neutral_axis(s, d0, eps))
    near, far, _ = axial.plane(s, M, P, d0, concrete)
    return maximum(maximum(-near, -far), 0) / eps


def tension_steel(concrete: Section, M: Real, sigma_z: Real, d0: Real, eps: Real) -> Design:
    """The steel that brings the edge down to σz: moments about the steel give x, and the forces fe."""
    h, zone = concrete.h, _tension_zone(concrete, d0)
    m = M / (sigma_z * eps)

    plain = x = neutral_axis(concrete, d0, eps)
    enough = m * (d0 - plain) <= moments(concrete, plain, d0, eps).J
    for level in levels(concrete):
        short = (moments(concrete, level, d0, eps).about(h - level)[0] < m * (d0 - level)) & (level < h)
        x = where(short, maximum(x, level), x)
    c0, c1, c2, c3 = moments(concrete, x, d0, eps).about(h - x)
    x = x + cubic_root(c0 - m * (d0 - x), c1 + m, c2, c3)
    fe = _static_moment(concrete, zone, x, d0, eps) / (concrete.n * (h - x))
    return Design(where(enough, 0.0, x), where(enough, 0.0, maximum(fe, 0)))
