"""The one section model: two strips of concrete and two layers of steel.

Depths run from the face that the moment compresses. Areas and moments are those of the cracked,
transformed section, about a trial neutral axis at depth x. Each is the derivative of the next
(width, area, static moment, inertia/2), so equilibrium is a polynomial between two `levels`.
"""

from typing import NamedTuple

from rcxl.mechanics.arrays import ZERO, Real, Truth, minimum, where


class Web(NamedTuple):
    """Below the depth d the width is b0. A beam upside down has a b0 larger than its b."""

    b0: Real
    d: Real


class Layer(NamedTuple):
    """The steel nearer the compressed face."""

    fe_c: Real
    a_c: Real


class Section(NamedTuple):
    b: Real
    h: Real
    fe: Real
    n: Real
    web: Web | None = None
    layer: Layer | None = None
    n_c: Real | None = None


def levels(s: Section) -> list[Real]:
    """The depths above the tension steel at which the section changes."""
    return ([s.web.d] if s.web else []) + ([s.layer.a_c] if s.layer else [])


def flipped(s: Section, d0: Real, when: Truth = True) -> Section:
    """The same section, seen from its other face."""
    b, web = flipped_concrete(s, d0, when)
    fe_c, a_c = s.layer or (ZERO, ZERO)
    layer = Layer(where(when, s.fe, fe_c), where(when, d0 - s.h, a_c))
    return Section(b, where(when, d0 - a_c, s.h), where(when, fe_c, s.fe), s.n, web, layer, s.n_c)


def flipped_concrete(s: Section, d0: Real, when: Truth = True) -> tuple[Real, Web | None]:
    if s.web is None:
        return s.b, None
    b0, d = s.web
    return where(when, b0, s.b), Web(where(when, s.b, b0), where(when, d0 - d, d))


def modular_ratio(s: Section, compressed: Truth) -> Real:
    return s.n if s.n_c is None else where(compressed, s.n_c, s.n)


def steel(s: Section, x: Real) -> list[tuple[Real, Real]]:
    """Each layer's transformed area, and its height above x."""
    if s.layer is None and s.n_c is None:
        return [(s.n * s.fe, x - s.h)]
    layers = [(s.fe, s.h), s.layer] if s.layer else [(s.fe, s.h)]
    return [(modular_ratio(s, x >= depth) * fe, x - depth) for fe, depth in layers]


def width(s: Section, x: Real) -> Real:
    """The width just below x."""
    return s.b if s.web is None else where(x >= s.web.d, s.web.b0, s.b)


def area(s: Section, x: Real) -> Real:
    if s.web is None:
        total = s.b * x
    else:
        flange = minimum(x, s.web.d)
        total = s.b * flange + s.web.b0 * (x - flange)
    for transformed, _ in steel(s, x):
        total = total + transformed
    return total


def static_moment(s: Section, x: Real) -> Real:
    """Compressed parts count positive; the total is 0 at the neutral axis of pure bending."""
    if s.web is None:
        total = s.b * x * x / 2
    else:
        flange = minimum(x, s.web.d)
        web = x - flange
        total = s.b * flange * (x - flange / 2) + s.web.b0 * web * web / 2
    for transformed, arm in steel(s, x):
        total = total + transformed * arm
    return total


def inertia(s: Section, x: Real) -> Real:
    if s.web is None:
        total = s.b * x * x * x / 3
    else:
        flange = minimum(x, s.web.d)
        web = x - flange
        total = s.b * flange * (x * web + flange * flange / 3) + s.web.b0 * web * web * web / 3
    for transformed, arm in steel(s, x):
        total = total + transformed * arm * arm
    return total


class Moments(NamedTuple):
    """Width, area, static moment and inertia at one trial axis."""

    w: Real
    A: Real
    S: Real
    J: Real

    def about(self, arm: Real) -> tuple[Real, Real, Real, Real]:
        """The moment of the stresses about a point `arm` below the axis, for a unit stress gradient.

        It is returned as the coefficients of a cubic in u, the distance that the axis moves down.
        """
        return self.J + self.S * arm, self.S + self.A * arm, self.w * arm / 2, -self.w / 6


def moments(s: Section, x: Real) -> Moments:
    return Moments(width(s, x), area(s, x), static_moment(s, x), inertia(s, x))
