"""Rectangles and slabs with one layer of steel."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.mechanics import bending, coefficients
from rcxl.mechanics.arrays import Real, absolute
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Section

declare = Topic("Rectangles")
CHECK = "Pasternak 1922, eq. 3; Weder, § 12 a"
DESIGN = "Pasternak 1922, design case 1; Weder, eq. 11"
BEAM = (40, 95, 42.41, 20)


@declare(results.X, "b·x²/2 = n·fe·(h − x)", CHECK, BEAM)
def x(need: Need, b: Real, h: Real, fe: Real, n: Real) -> Real:
    """Depth of the neutral axis of a cracked rectangle."""
    return bending.neutral_axis(geometry.rectangle(need, b, h, fe, n))


@declare(results.Z, "z = h − x/3", CHECK, BEAM)
def z(need: Need, b: Real, h: Real, fe: Real, n: Real) -> Real:
    """Lever arm of a cracked rectangle."""
    return bending.lever_arm(geometry.rectangle(need, b, h, fe, n))


@declare(results.SIGMA_B, "σb = 2·M/(b·x·z)", CHECK, (2755000, *BEAM))
def sigma_b(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real) -> Real:
    """Concrete compression of a cracked rectangle in bending."""
    return bending.sigma_b(geometry.rectangle(need, b, h, fe, n), absolute(M))


@declare(results.SIGMA_E, "σe = M/(fe·z)", CHECK, (2755000, *BEAM))
def sigma_e(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real) -> Real:
    """Steel tension of a cracked rectangle in bending."""
    return bending.stresses(geometry.rectangle(need, b, h, fe, n), absolute(M)).sigma_e


@declare(results.M_ALLOW, "M = min(σb·b·x·z/2, σe·fe·z)", CHECK, (*BEAM, 40, 1200))
def m_allow(need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_b: Real, sigma_e: Real) -> Real:
    """Moment at which a rectangle first reaches one of the two limits."""
    return bending.allowable_moment(geometry.rectangle(need, b, h, fe, n), Limits(sigma_b, sigma_e))


@declare(
    results.AREA,
    "fe = μ·b·h/100, with γ from K2 = M/(σe·b·h²), or from K1 = M/(σb·b·h²) if that is less",
    "Pasternak 1922, design case 2",
    (520000, 32, 105, 1200, 20),
)
def area(need: Need, M: Real, b: Real, h: Real, sigma_e: Real, n: Real, sigma_b: Real = OMITTED) -> Real:
    """Steel of a rectangle that is stressed to exactly sigma_e; with sigma_b, the least that keeps both
    limits.
    """
    return geometry.steel_for_moment(need, Section(b, h, OMITTED, n), M, geometry.limits(sigma_b, sigma_e))


@declare(results.DEPTH, "h = √(M/(σb·K1·b))", DESIGN, (1970000, 35, 35, 1000, 20))
def depth(need: Need, M: Real, b: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Effective depth at which a rectangle reaches both limits together."""
    return coefficients.depth(absolute(M), b, sigma_b, sigma_e, n)


@declare(("width", "length"), "b = M/(σb·K1·h²)", DESIGN, (1970000, 95, 35, 1000, 20))
def width(need: Need, M: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Width at which a rectangle reaches both limits together."""
    return coefficients.width(absolute(M), h, sigma_b, sigma_e, n)
