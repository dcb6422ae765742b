"""The flange's connection to the web, and safety against failure."""

import numpy as np
from numpy.typing import NDArray

from rcxl.functions import geometry
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import NO_RESULT, Need
from rcxl.functions.symbols import NOT_NEGATIVE, POSITIVE, SYMBOLS, Quantity
from rcxl.functions.topics.short_cuts import lever_arm
from rcxl.mechanics import bending, shear
from rcxl.mechanics.arrays import ROUNDING, Real
from rcxl.mechanics.limits import Limits

declare = Topic(
    "Safety",
    {
        "tau_0": Quantity("shear stress in the web", "stress", NOT_NEGATIVE),
        "tau_ratio": Quantity("flange shear over web shear, τp/τ0", "number", NOT_NEGATIVE),
        "haunch": Quantity("width of the haunches, both sides together", "length", NOT_NEGATIVE),
    },
)
WEB = SYMBOLS["b0"].but("web width", POSITIVE)
WIDTH = ("effective flange width", "length")
SAFETY = ("safety factor", "number")
FAILURE = ("failure moment", "moment")
BEAM = (260, 40, 48.24, 15, 2400, 180, 0, 11)


def _source(equations: str) -> str:
    return f"Safety of T-beams, eq. {equations}"


@declare(("τp/τ0", "number"), "τp/τ0 = b0·(b − b0)/(2·d·b)", _source("52 and fig. 31"), (150, 30, 10), b0=WEB)
def tau_flange_ratio(need: Need, b: Real, b0: Real, d: Real) -> Real:
    """Shear where the flange joins the web, over the web's shear. It should not exceed 1."""
    geometry.need_narrower_web(need, b, b0)
    return shear.flange_shear_ratio(b, b0, d)


@declare(
    ("flange shear τp", "stress"), "τp = τ0·b0·(b − b0)/(2·d·b)", _source("52"), (8, 150, 30, 10), b0=WEB
)
def tau_flange(need: Need, tau_0: Real, b: Real, b0: Real, d: Real) -> Real:
    """Mean shear stress where the flange joins the web."""
    geometry.need_narrower_web(need, b, b0)
    return tau_0 * shear.flange_shear_ratio(b, b0, d)


@declare(WIDTH, "b = b0/(1 − 2·(τp/τ0)·d/b0)", _source("53"), (1, 25, 10), b0=WEB)
def width_effective(need: Need, tau_ratio: Real, b0: Real, d: Real) -> Real:
    """Flange width at which the flange shear is a given share of the web's."""
    reason = "no width brings τp/τ0 up to b0/(2·d) = {most}, so shear sets no limit; use RC_WIDTH_LIMIT_12D"
    need(2 * tau_ratio * d < b0 * (1 - ROUNDING), "tau_ratio", reason, most=b0 / (2 * d))
    return shear.effective_width(tau_ratio, b0, d)


@declare(WIDTH, "b = b0 + 12·d + haunch", _source("54a"), (30, 10), b0=WEB)
def width_limit_12d(need: Need, b0: Real, d: Real, haunch: Real = OMITTED) -> Real:
    """Widest flange that the German rules let count."""
    return b0 + 12 * d + haunch


@declare(WIDTH, "b = b0 + 6·d + haunch", _source("54b"), (30, 10), b0=WEB)
def width_limit_6d(need: Need, b0: Real, d: Real, haunch: Real = OMITTED) -> Real:
    """The narrower flange proposed for highly stressed T-beams."""
    return b0 + 6 * d + haunch


def _balanced_strength(
    need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_s: Real, b0: Real, d: Real
) -> Real:
    unit = bending.stresses(geometry.tbeam(need, b, h, fe, n, b0, d), 1.0)
    return sigma_s * unit.sigma_b / unit.sigma_e


@declare(
    ("concrete strength", "stress"),
    "σb,max = σs/n · x/(h − x)",
    _source("55"),
    (260, 40, 48.24, 15, 2400, 0, 11),
)
def strength_balanced(
    need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_s: Real, b0: Real, d: Real
) -> Real:
    """Concrete strength at which the concrete crushes just as the steel yields. b0 = 0 gives the
    source's formula.
    """
    return _balanced_strength(need, b, h, fe, n, sigma_s, b0, d)


@declare(
    ("steel or concrete", "text"),
    "steel, if the strength is at least RC_STRENGTH_BALANCED",
    _source("55"),
    BEAM,
)
def failure_cause(
    need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_s: Real, strength: Real, b0: Real, d: Real
) -> NDArray[np.str_]:
    """Which fails first in sagging: the steel by yielding, or the concrete by crushing. Shear is not
    considered.
    """
    balanced = _balanced_strength(need, b, h, fe, n, sigma_s, b0, d)
    need(np.isfinite(balanced), "", NO_RESULT)
    return np.where(strength >= balanced, "steel", "concrete")


@declare(FAILURE, "M = min(σs·We, strength·Wb)", _source("55 and 56, with the exact lever arm"), BEAM)
def m_failure(
    need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_s: Real, strength: Real, b0: Real, d: Real
) -> Real:
    """Sagging moment at which, by the elastic theory, the steel yields or the concrete crushes."""
    return bending.allowable_moment(geometry.tbeam(need, b, h, fe, n, b0, d), Limits(strength, sigma_s))


@declare(FAILURE, "M = σs·fe·(h − d/2)", _source("56"), (40, 48.24, 2400, 11))
def m_failure_midflange(need: Need, h: Real, fe: Real, sigma_s: Real, d: Real) -> Real:
    """Short cut: moment at which the steel of a T-beam yields, with z = h − d/2."""
    return sigma_s * fe * lever_arm(need, h, d, 1 / 2)


@declare(
    SAFETY, "ν = σs/σe", _source("57"), (2400, 1000), sigma_e=Quantity("steel tension in service", "stress")
)
def safety_steel(need: Need, sigma_s: Real, sigma_e: Real) -> Real:
    """Safety against yielding of the steel."""
    return sigma_s / sigma_e


@declare(
    SAFETY,
    "ν = strength/σb",
    _source("58"),
    (180, 30),
    sigma_b=Quantity("concrete compression in service", "stress"),
)
def safety_concrete(need: Need, strength: Real, sigma_b: Real) -> Real:
    """Safety against crushing of the concrete."""
    return strength / sigma_b
