"""The web at which an uncracked T-beam reaches a given tension.

Equilibrium leads to a quintic, so the width is found by a fixed number of Newton's steps, which a
spreadsheet can take as well.
"""

import numpy as np

from rcxl.mechanics import uncracked
from rcxl.mechanics.arrays import ZERO, Real, absolute, where
from rcxl.mechanics.section import Section, Web

STEPS = 10


def web_width(
    M: Real, b: Real, h: Real, fe: Real, n: Real, sigma_z: Real, d0: Real, d: Real, eps: Real
) -> Real:
    """The web between 0 and b at which the edge reaches σz; NaN if the steps do not settle."""
    wanted = M / (sigma_z * eps)
    unit_web = Section(ZERO, h, ZERO, n, Web(1.0, d))
    low: Real = ZERO
    high, b0 = b, b / 4
    for _ in range(STEPS):
        s = Section(b, h, fe, n, Web(b0, d))
        x = uncracked.neutral_axis(s, d0, eps)
        whole, web = uncracked.moments(s, x, d0, eps), uncracked.moments(unit_web, x, d0, eps)
        # The section modulus is nearly straight in b0. A wider web adds its J, and moves the axis.
        modulus = whole.J / (d0 - x)
        slope = (web.J - modulus * web.S / whole.A) / (d0 - x)
        low, high = where(modulus < wanted, b0, low), where(modulus < wanted, high, b0)
        newton = b0 + (wanted - modulus) / slope
        settled = absolute(wanted - modulus) <= 1e-9 * wanted
        inside = (low <= newton) & (newton <= high)
        b0 = where(inside, newton, where(settled, b0, where(low > 0, (low + high) / 2, high / 8)))
    return where(settled, b0, np.nan)
