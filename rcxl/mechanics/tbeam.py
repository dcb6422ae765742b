"""The T-beam with both stresses at their limits, as the difference of two rectangles; reduction factors."""

from typing import NamedTuple

from rcxl.mechanics import bending, coefficients
from rcxl.mechanics.arrays import Real, maximum, minimum, where
from rcxl.mechanics.roots import cubic_root
from rcxl.mechanics.section import Section, Web


class Coefficients(NamedTuple):
    """M = b·h²·(β + α·b0/b) and fe = b·h·(μ + ν·b0/b)/100."""

    alpha: Real
    beta: Real
    mu: Real
    nu: Real


def pasternak(d_over_h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Coefficients:
    gamma = sigma_e / sigma_b
    xi = coefficients.xi(gamma, n)
    # The rectangle below the flange: the depth of its compression zone, and the force in it.
    web = maximum(xi - d_over_h, 0)
    force = sigma_b * web * web / (2 * xi)
    alpha = force * (1 - d_over_h - web / 3)
    nu = 100 * force / sigma_e
    return Coefficients(
        alpha, sigma_b * coefficients.k1(gamma, n) - alpha, coefficients.mu(gamma, n) - nu, nu
    )


def balanced_moment(b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real) -> Real:
    c = pasternak(d / h, sigma_b, sigma_e, n)
    return h * h * (b * c.beta + b0 * c.alpha)


def balanced_area(b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real) -> Real:
    c = pasternak(d / h, sigma_b, sigma_e, n)
    return h * (b * c.mu + b0 * c.nu) / 100


def flange_width(M: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real) -> Real:
    c = pasternak(d / h, sigma_b, sigma_e, n)
    return (M - b0 * h * h * c.alpha) / (c.beta * h * h)


def flange_thickness(M: Real, b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real) -> Real:
    """The overhangs supply the β that the web lacks: β·ξ/σb = ξ·δ − (1 + ξ)·δ²/2 + δ³/3, δ = d/h."""
    gamma = sigma_e / sigma_b
    xi = coefficients.xi(gamma, n)
    beta = (M / (h * h) - b0 * sigma_b * coefficients.k1(gamma, n)) / (b - b0)
    return h * minimum(cubic_root(-beta * xi / sigma_b, xi, -(1 + xi) / 2, 1 / 3), xi)


def depth(M: Real, b: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real) -> Real:
    """Pasternak's eq. 9, as a cubic in the depth u beyond h = d/ξ, where the axis leaves the flange."""
    gamma = sigma_e / sigma_b
    xi, k1 = coefficients.xi(gamma, n), coefficients.k1(gamma, n)
    rectangle = coefficients.depth(M, b, sigma_b, sigma_e, n)
    h = d / xi
    m = M / sigma_b
    u = cubic_root(
        h * (b * k1 * h * h - m),
        3 * b * k1 * h * h - m,
        3 * b0 * k1 * h + (b - b0) * d,
        b0 * k1,
    )
    return where(rectangle <= h, rectangle, h + u)


class Reduction(NamedTuple):
    n3: Real
    n4: Real
    n5: Real
    n6: Real


def reduction_factors(gamma: Real, d_over_x: Real, n: Real, b0_over_b: Real) -> Reduction:
    """A T-beam against the rectangle of its width, depth and steel, which is balanced at γ."""
    d = d_over_x * coefficients.xi(gamma, n)
    unit = bending.stresses(Section(1.0, 1.0, coefficients.mu(gamma, n) / 100, n, Web(b0_over_b, d)), 1.0)
    n5 = 1 / (unit.sigma_e * coefficients.k2(gamma, n))
    n6 = 1 / (unit.sigma_b * coefficients.k1(gamma, n))
    return Reduction(n6 / n5, n5, n5, n6)  # We = z·fe with the same steel, so n4 = n5


def web_blend(factor: Real, b0_over_b: Real) -> Real:
    return b0_over_b + (1 - b0_over_b) * factor
