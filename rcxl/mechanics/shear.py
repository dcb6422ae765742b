"""Shear in web and flange, bond, and the shear steel of a uniformly loaded span."""

from rcxl.mechanics.arrays import Real, absolute, maximum, sqrt, where


def shear_stress(Q: Real, width: Real, z: Real) -> Real:
    """Across the web; with the bars' perimeter for the width, the bond stress."""
    return absolute(Q) / (width * z)


def flange_shear_ratio(b: Real, b0: Real, d: Real) -> Real:
    return b0 * (b - b0) / (2 * d * b)


def effective_width(tau_ratio: Real, b0: Real, d: Real) -> Real:
    return b0 / (1 - 2 * tau_ratio * d / b0)


def reinforced_length(span: Real, tau: Real, tau_allow: Real) -> Real:
    """The shear falls in a straight line to 0 at midspan; this much of it lies above the limit."""
    return where(tau > tau_allow, (tau - tau_allow) * span / (2 * tau), 0.0)


def excess_force(span: Real, tau: Real, tau_allow: Real, b0: Real) -> Real:
    """The horizontal shear force, in half the span, that the concrete does not take."""
    return maximum(tau - tau_allow, 0) * reinforced_length(span, tau, tau_allow) * b0 / 2


def strip_end(index: Real, count: Real, length: Real) -> Real:
    """Distance from the support to the end of one of `count` equal areas of the shear triangle."""
    return length * (1 - sqrt((count - index) / count))


def strip_centroid(index: Real, count: Real, length: Real) -> Real:
    outer, inner = length - strip_end(index - 1, count, length), length - strip_end(index, count, length)
    return length - 2 / 3 * (outer * outer + outer * inner + inner * inner) / (outer + inner)
