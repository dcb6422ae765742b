"""Centric compression, buckling, and the edge stresses of a vault."""

from rcxl.mechanics.arrays import Real, absolute, maximum, sqrt, where


def transformed_area(area: Real, fe: Real, n: Real) -> Real:
    return area + n * fe


def euler_load(J: Real, length: Real, E: Real, n: Real, ends: Real, safety: Real, pi_squared: float) -> Real:
    """E is the steel's modulus, and J is in concrete units."""
    return ends * pi_squared * (E / n) * J / (safety * length * length)


def bar_buckling_length(diameter: Real, sigma_e: Real, E: Real, safety: Real, pi_squared: float) -> Real:
    """A round bar pinned at the ties; its radius of gyration is a quarter of its diameter."""
    return diameter / 4 * sqrt(pi_squared * E / (safety * sigma_e))


def edge_stresses(P: Real, b: Real, t: Real, e: Real) -> tuple[Real, Real]:
    """Compression and tension at the faces of a homogeneous joint."""
    mean, bending = P / (b * t), 6 * absolute(e) / t
    return mean * (bending + 1), mean * (bending - 1)


def wedge_tension(P: Real, b: Real, t: Real, e: Real) -> Real:
    compression, tension = edge_stresses(P, b, t, e)
    tension = maximum(tension, 0)
    return where(tension > 0, b * t * tension * tension / (2 * (compression + tension)), 0.0)
