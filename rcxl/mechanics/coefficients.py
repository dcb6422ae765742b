"""Pasternak's coefficients of the rectangle, as functions of γ = σe/σb, and their inverses."""

from rcxl.mechanics.arrays import Real, sqrt
from rcxl.mechanics.roots import cubic_root, quadratic_root


def xi(gamma: Real, n: Real) -> Real:
    return n / (n + gamma)


def rho(gamma: Real, n: Real) -> Real:
    return 1 - xi(gamma, n) / 3


def k1(gamma: Real, n: Real) -> Real:
    return xi(gamma, n) * rho(gamma, n) / 2


def k2(gamma: Real, n: Real) -> Real:
    return k1(gamma, n) / gamma


def mu(gamma: Real, n: Real) -> Real:
    return 50 * xi(gamma, n) / gamma


def gamma_from_xi(xi: Real, n: Real) -> Real:
    return n * (1 - xi) / xi


def gamma_from_k1(k1: Real, n: Real) -> Real:
    """ξ² − 3ξ + 6·K1 = 0."""
    return gamma_from_xi(12 * k1 / (3 + sqrt(9 - 24 * k1)), n)


def gamma_from_k2(k2: Real, n: Real) -> Real:
    """With t = γ/n: 6·n·K2·t·(1 + t)² = 3t + 2."""
    k = 6 * n * k2
    return n * cubic_root(-2.0, k - 3, 2 * k, k)


def gamma_from_mu(mu: Real, n: Real) -> Real:
    """γ² + n·γ = 50·n/μ."""
    return quadratic_root(-50 * n / mu, n, 1.0)


def gamma_axial(mu_s: Real, h_over_e: Real, n: Real) -> Real:
    """Pasternak's eq. 6a, μs = μ − 100·K2·h/e, as a cubic in ξ."""
    m = n * mu_s / 100
    return gamma_from_xi(cubic_root(-m, m, (1 - h_over_e) / 2, h_over_e / 6), n)


def depth(M: Real, b: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    return sqrt(M / (sigma_b * k1(sigma_e / sigma_b, n) * b))


def width(M: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    return M / (sigma_b * k1(sigma_e / sigma_b, n) * h * h)
