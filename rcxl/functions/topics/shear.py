"""Shear, bond, stirrups and bent-up bars."""

import math

from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import COUNT, NOT_NEGATIVE, POSITIVE, SYMBOLS, Quantity
from rcxl.functions.topics.columns import transformed_area
from rcxl.mechanics import shear
from rcxl.mechanics.arrays import ZERO, Real, absolute

declare = Topic(
    "Shear",
    {
        "b0": SYMBOLS["b0"].but("web width, or the width of a rectangle", POSITIVE),
        "fe": Quantity("steel that crosses the section", "area", NOT_NEGATIVE),
        "perimeter": Quantity("perimeter of all straight bars together", "length"),
        "tau": Quantity("shear stress at the support", "stress", NOT_NEGATIVE),
        "tau_allow": Quantity("shear stress that the concrete takes", "stress", NOT_NEGATIVE),
        "fe_stirrup": Quantity("section of one stirrup, all its legs together", "area"),
        "fe_spaced": Quantity("evenly spaced stirrups: all legs' section over their spacing", "length"),
        "fe_half": Quantity("section of all stirrups in half the span; see RC_WEB_STEEL", "area"),
        "fe_stirrups": Quantity("section of all stirrups in half the span", "area", NOT_NEGATIVE),
        "sigma_stirrup": Quantity("allowable stress in the stirrups", "stress"),
        "fe_bent": Quantity("steel bent up at 45° in half the span", "area", NOT_NEGATIVE),
        "index": Quantity("which one, counted from the support", "number", COUNT),
        "count": Quantity("number of stirrups or bent-up bars", "number", COUNT),
        "length": Quantity("length over which they are spread", "length"),
    },
)
DIRECT = "Weder, eq. 28 and 29; the scan is garbled, and the share by n is a reconstruction"
STIRRUPS = ("stirrups in half the span, before rounding up", "number")
DISTANCE = ("distance from the support", "length")
SPACING = "Weder, fig. 33"


@declare(("shear in the concrete", "stress"), "τb = Q/(A + n·fe)", DIRECT, (5000, 900, 12.57, 15))
def tau_b_direct(need: Need, Q: Real, area: Real, fe: Real, n: Real) -> Real:
    """Concrete's stress in direct shear, which it shares with the steel."""
    return absolute(Q) / transformed_area(need, area, fe, n)


@declare(("shear in the steel", "stress"), "τe = Q/(fe + A/n)", DIRECT, (5000, 900, 12.57, 15))
def tau_e_direct(need: Need, Q: Real, area: Real, fe: Real, n: Real) -> Real:
    """Steel's stress in direct shear, which it shares with the concrete."""
    return n * absolute(Q) / transformed_area(need, area, fe, n)


@declare(("shear stress", "stress"), "τ = Q/(b0·z)", "Weder, eq. 30 and 32", (7652, 25, 36.33))
def tau(need: Need, Q: Real, b0: Real, z: Real) -> Real:
    """Shear stress of a beam or slab at its neutral axis."""
    return shear.shear_stress(Q, b0, z)


@declare(("bond stress", "stress"), "τ1 = Q/(z·perimeter)", "Weder, eq. 31 and 33", (7652, 36.33, 40.21))
def bond(need: Need, Q: Real, z: Real, perimeter: Real) -> Real:
    """Bond stress on the bars that run to the support."""
    return shear.shear_stress(Q, perimeter, z)


@declare(DISTANCE, "y = (τ − τ_allow)·l/(2·τ)", "Weder, eq. 35", (900, 8.42, 4.5))
def stirrup_length(need: Need, span: Real, tau: Real, tau_allow: Real) -> Real:
    """Length at each end of a uniformly loaded span that needs shear steel; 0 where none does."""
    return shear.reinforced_length(span, tau, tau_allow)


@declare(STIRRUPS, "(τ − τ_allow)·y·b0/(2·fe_stirrup·σe)", "Weder, eq. 34", (900, 8.42, 4.5, 25, 1.6, 800))
def stirrup_count(
    need: Need, span: Real, tau: Real, tau_allow: Real, b0: Real, fe_stirrup: Real, sigma_e: Real
) -> Real:
    """Stirrups in half of a uniformly loaded span, for the shear beyond what the concrete takes."""
    return shear.excess_force(span, tau, tau_allow, b0) / (fe_stirrup * sigma_e)


@declare(STIRRUPS, "τ·b0·l/(4·fe_stirrup·σe)", "Weder, eq. 36", (900, 8.42, 25, 1.6, 800))
def stirrup_count_all(need: Need, span: Real, tau: Real, b0: Real, fe_stirrup: Real, sigma_e: Real) -> Real:
    """Stirrups in half of a uniformly loaded span, for all of the shear."""
    return shear.excess_force(span, tau, ZERO, b0) / (fe_stirrup * sigma_e)


def _need_place(need: Need, index: Real, count: Real) -> None:
    need(count % 1 == 0, "count", "must be a whole number; round it up")
    need(
        (index % 1 == 0) & (index <= count), "index", "must be a whole number from 1 to {count}", count=count
    )


@declare(DISTANCE, "centroid of the strip between two RC_STIRRUP_BOUNDARY", SPACING, (1, 9, 210))
def stirrup_position(need: Need, index: Real, count: Real, length: Real) -> Real:
    """Where a stirrup or bent-up bar stands when each takes an equal area of the shear triangle."""
    _need_place(need, index, count)
    return shear.strip_centroid(index, count, length)


@declare(DISTANCE, "y·(1 − √((count − index)/count))", SPACING, (1, 9, 210))
def stirrup_boundary(need: Need, index: Real, count: Real, length: Real) -> Real:
    """Where one stirrup's equal area of the shear triangle ends."""
    _need_place(need, index, count)
    return shear.strip_end(index, count, length)


@declare(
    ("steel to bend up in half the span", "area"),
    "(τ − τ_allow)·y·b0/(2·√2·σe)",
    "Weder, § 13 b, for the force and the spacing; the √2 is statics, not his",
    (900, 8.42, 4.5, 25, 1000),
)
def area_bent_up(need: Need, span: Real, tau: Real, tau_allow: Real, b0: Real, sigma_e: Real) -> Real:
    """Steel bent up at 45° that takes the shear beyond the concrete's, in place of stirrups."""
    return shear.excess_force(span, tau, tau_allow, b0) / (math.sqrt(2) * sigma_e)


@declare(
    ("section of stirrups that does the same", "area"),
    "fe_stirrups + √2·fe_bent·σe/σ_stirrup",
    "Weder, § 13 b; the √2 is statics, not his",
    (14.14, 800, 16.08, 1000),
)
def web_steel(need: Need, fe_stirrups: Real, sigma_stirrup: Real, fe_bent: Real, sigma_e: Real) -> Real:
    """Stirrups and bent-up bars in half the span, as stirrups alone, for RC_TAU_CAPACITY."""
    return shear.web_steel(fe_stirrups, sigma_stirrup, fe_bent, sigma_e)


@declare(
    ("shear stress that the web carries", "stress"),
    "(τ − τ1)² = 4·τ·fe_half·σe/(b0·l), with τ1 = τ_allow + fe_spaced·σe/b0",
    "Weder, eq. 34 and 35, solved for τ",
    (4.5, 25, 800, 0, 14.14, 900),
    sigma_e=Quantity("allowable stress in the stirrups", "stress"),
)
def tau_capacity(
    need: Need,
    tau_allow: Real,
    b0: Real,
    sigma_e: Real,
    fe_spaced: Real = OMITTED,
    fe_half: Real = OMITTED,
    span: Real = OMITTED,
) -> Real:
    """Shear stress at the support that concrete and web steel carry together. Where the steel must take
    all of the shear, give tau_allow = 0.
    """
    need((fe_half == 0) | (span > 0), "span", "steel that is counted in half the span needs the span")
    return shear.capacity(tau_allow, b0, sigma_e, fe_spaced, fe_half, span)
