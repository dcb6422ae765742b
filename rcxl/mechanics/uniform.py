"""Moments and shears of a span under a uniform load."""

from rcxl.mechanics.arrays import Real

# Beside the middle support of two equal spans, which is the worst of any number of equal spans.
INNER_SHEAR = 5 / 4


def simple_moment(q: Real, span: Real) -> Real:
    return q * span * span / 8


def simple_shear(q: Real, span: Real) -> Real:
    return q * span / 2


def cantilever_moment(q: Real, length: Real, P: Real) -> Real:
    return -(q * length / 2 + P) * length
