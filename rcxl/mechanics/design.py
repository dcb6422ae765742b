"""The steel that a given concrete section needs. M is the moment about the tension steel."""

from typing import NamedTuple

from rcxl.mechanics import coefficients
from rcxl.mechanics.arrays import Real, maximum, where
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.roots import cubic_root
from rcxl.mechanics.section import Section, inertia, moments, static_moment


class Design(NamedTuple):
    """There is a solution only where x < h."""

    x: Real
    fe: Real


def resisting_moment(concrete: Section, x: Real) -> Real:
    """The moment of the concrete's stresses about the steel, for a unit stress gradient."""
    return inertia(concrete, x) + static_moment(concrete, x) * (concrete.h - x)


def tension_steel(concrete: Section, M: Real, limits: Limits, P: Real = 0.0) -> Design:
    """The least steel that keeps the limits. More steel deepens x, and lowers both stresses."""
    h, n = concrete.h, concrete.n
    x: Real = 0.0
    for p, q in [(0.0, 1 / limits.sigma_e), *limits.concrete_bounds()]:
        # p·σb + q·σe ≤ 1, with σb = M·x/W and σe = M·n·(h − x)/W for the resisting moment W
        x = _deepen(concrete, x, M * q * n * h, M * (p - q * n))
    gradient = where(M > 0, M / resisting_moment(concrete, x), limits.sigma_e / (n * h))
    compression = gradient * static_moment(concrete, x)
    return Design(x, (compression - P) / (n * gradient * (h - x)))


def _deepen(concrete: Section, x: Real, constant: Real, slope: Real) -> Real:
    """The least depth, from x on, at which the resisting moment reaches constant + slope·x."""
    if concrete.web:
        d = concrete.web.d
        x = where(resisting_moment(concrete, d) < constant + slope * d, maximum(x, d), x)
    c0, c1, c2, c3 = moments(concrete, x).about(concrete.h - x)
    return x + cubic_root(c0 - constant - slope * x, c1 - slope, c2, c3)


class DoubleDesign(NamedTuple):
    """`excess` is the moment beyond what the concrete carries at both limits."""

    x: Real
    excess: Real
    fe: Real
    fe_c: Real


def double_steel(
    M: Real, b: Real, h: Real, sigma_e: Real, n: Real, sigma_b: Real, a_c: Real, n_c: Real
) -> DoubleDesign:
    """A rectangle at both limits, with a couple of the two steel layers for the rest of the moment."""
    gamma = sigma_e / sigma_b
    x = coefficients.xi(gamma, n) * h
    excess = M - sigma_b * coefficients.k1(gamma, n) * b * h * h
    couple = excess / (h - a_c)
    sigma_ec = n_c * sigma_b * (x - a_c) / x
    single = tension_steel(Section(b, h, 0.0, n), M, Limits(float("inf"), sigma_e)).fe
    fe = where(excess > 0, coefficients.mu(gamma, n) * b * h / 100 + couple / sigma_e, single)
    return DoubleDesign(x, excess, fe, where(excess > 0, couple / sigma_ec, 0.0))


class Saliger(NamedTuple):
    """k = k0 + k_slope·μ' and μ = mu0 + mu_slope·μ', with k = 6M/(b·h²) and μ, μ' in per cent."""

    k0: Real
    k_slope: Real
    mu0: Real
    mu_slope: Real


def saliger(sigma_b: Real, sigma_e: Real, n: Real) -> Saliger:
    """The design with compression steel at a_c = h/8."""
    gamma = sigma_e / sigma_b
    sigma_ec = n * sigma_b * (1 - 1 / (8 * coefficients.xi(gamma, n)))
    k0 = 6 * sigma_b * coefficients.k1(gamma, n)
    return Saliger(k0, 6 * sigma_ec * (7 / 8) / 100, coefficients.mu(gamma, n), sigma_ec / sigma_e)
