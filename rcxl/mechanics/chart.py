"""Leuprecht's chart method for the uncracked section, with the curves read by formula.

β = b0/b, δ = d/d0, μ = n·fe/(b·d0), φ = x/d0. A rectangle has δ = 0. eps is 1 or 2.5.
"""

from typing import NamedTuple

from rcxl.mechanics.arrays import Real, sqrt, where
from rcxl.mechanics.roots import quadratic_root
from rcxl.mechanics.uncracked import Stresses

DRAWN_DEPTH_RATIO = 0.94  # the h/d0 for which the T-beam curves are drawn
LEAST_DEPTH_RATIO = 0.91
AUSTRIAN_EPS = 2.5


class Shape(NamedTuple):
    beta: Real
    delta: Real
    depth_ratio: Real
    eps: Real

    def choose(self, tbeam: Real, rectangle: Real) -> Real:
        return where(self.delta > 0, tbeam, rectangle)

    def shift(self, tbeam: Real = 0.85, rectangle: Real = 7 / 8) -> Real:
        """The factor that fits the curves, drawn for eps = 1, to eps = 2.5."""
        return where(self.eps == 1, 1.0, self.choose(tbeam, rectangle))

    def concrete(self) -> tuple[Real, Real, Real]:
        """His t and t1 of eq. 8, and the h/d0 that the curves assume."""
        beta, delta = self.beta, self.delta
        ratio = self.choose(DRAWN_DEPTH_RATIO, self.depth_ratio)
        return beta + (1 - beta) * delta, beta + (1 - beta) * delta * delta, ratio


def phi(shape: Shape, mu: Real) -> Real:
    """Eq. 1 and 10."""
    t, t1, ratio = shape.concrete()
    return (t1 + 2 * mu * ratio) / (2 * (t + mu))


def r(shape: Shape, mu: Real) -> Real:
    return r_at(shape, phi(shape, mu))


def r_at(shape: Shape, phi: Real) -> Real:
    return shape.choose(0.485 * shape.beta, 0.58) * (1 - phi)


def m(shape: Shape, M: Real, b: Real, d0: Real) -> Real:
    """Eq. 3 and 11."""
    i = shape.choose(DRAWN_DEPTH_RATIO, 0.92) / shape.depth_ratio
    return i * M / (shape.choose(0.72, 0.58) * b * d0 * d0)


def stresses(shape: Shape, m: Real, mu: Real, n: Real) -> Stresses:
    """Eq. 4 to 6, 16 to 20, 23 and 24."""
    sigma_z = m / (mu * shape.eps + r(shape, mu) / shape.shift())
    x = shape.shift() * phi(shape, mu)
    gradient = sigma_z * shape.eps / (1 - x)
    return Stresses(sigma_z, gradient * x, n * gradient * (shape.depth_ratio - x))


def web_ratio(shape: Shape, m: Real, mu: Real, sigma_z: Real) -> Real:
    """The β whose r is that of eq. 2 or 17; not positive where the steel alone is enough."""
    delta = shape.delta
    wanted = 2 * shape.shift() * (m / sigma_z - mu * shape.eps) / 0.485
    return quadratic_root(
        -wanted * (delta + mu),
        delta * (2 - delta) + 2 * (1 - DRAWN_DEPTH_RATIO) * mu - wanted * (1 - delta),
        (1 - delta) * (1 - delta),
    )


def steel_ratio(shape: Shape, M: Real, b: Real, d0: Real, sigma_z: Real) -> Real:
    """μ for a given σz: φ from eq. 7 and 8 or 12 and 13, then the curves read backwards."""
    t, t1, ratio = shape.concrete()
    beta, load = shape.beta, m(shape, M, b, d0) / sigma_z
    c = 2 * (load + t) - 1.88 * beta
    z = 1.88 * load + t1 - 0.91 * beta
    tbeam = quadratic_root(-z, c, 0.97 * beta)
    m1 = M / (sigma_z * b * d0 * d0)
    c1 = 0.74 + 3 * m1 - ratio
    z1 = 0.87 + 3 * m1 * ratio - ratio
    rectangle = -c1 / 2 + sqrt(z1 + c1 * c1 / 4)
    found = shape.shift(0.835, 0.885) * shape.choose(tbeam, rectangle)
    return (2 * found * t - t1) / (2 * (ratio - found))
