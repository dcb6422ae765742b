"""The period's short cuts for the lever arm: what an old calculation got, rather than what is true."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import NOT_NEGATIVE, SYMBOLS
from rcxl.mechanics import bending, coefficients
from rcxl.mechanics.arrays import ZERO, Real, absolute
from rcxl.mechanics.section import Section

declare = Topic("Short cuts", {"M": SYMBOLS["M"].but("sagging moment", NOT_NEGATIVE)})
LEVER = "Pasternak 1922, example 3"
MIDFLANGE = "Safety of T-beams, eq. 51"
TRIAL = "Weder, eq. 12 to 14"


@declare(
    results.AREA,
    "fe = M/(σe·ρ·h), with ρ of the two limits",
    LEVER,
    (520000, 105, 40, 1200, 20),
    M=SYMBOLS["M"],
)
def area_lever(need: Need, M: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Short cut: steel of a rectangle, with the lever arm that it would have at both limits."""
    return absolute(M) / (sigma_e * coefficients.rho(sigma_e / sigma_b, n) * h)


@declare(
    ("excess steel", "per cent"),
    "100·(RC_AREA_LEVER/RC_AREA − 1)",
    LEVER,
    (520000, 32, 105, 40, 1200, 20),
    M=SYMBOLS["M"],
)
def area_lever_excess(need: Need, M: Real, b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """Steel that RC_AREA_LEVER spends beyond the exact area; negative where it gives too little."""
    need(M != 0, "M", "no steel is needed, so there is nothing to compare")
    exact = geometry.steel_for_moment(need, Section(b, h, ZERO, n), M, geometry.limits(sigma_b, sigma_e))
    short: Real = area_lever.body(need, M, h, sigma_b, sigma_e, n)
    return 100 * (short / exact - 1)


def lever_arm(need: Need, h: Real, d: Real, share: float) -> Real:
    """With the compression taken to act at this share of the flange's thickness."""
    geometry.need_thinner_flange(need, h, d)
    return h - share * d


@declare(results.Z, "z = h − d/2", MIDFLANGE, (40, 11))
def z_midflange(need: Need, h: Real, d: Real) -> Real:
    """Short cut: lever arm of a T-beam with the compression at the middle of the flange."""
    return lever_arm(need, h, d, 1 / 2)


@declare(results.SIGMA_E, "σe = M/(fe·(h − d/2))", MIDFLANGE, (1722000, 40, 48.24, 11))
def sigma_e_midflange(need: Need, M: Real, h: Real, fe: Real, d: Real) -> Real:
    """Short cut: steel tension of a T-beam with z = h − d/2."""
    return M / (fe * lever_arm(need, h, d, 1 / 2))


@declare(
    results.SIGMA_B,
    "σb = σe/n · (b·d²/2 + n·fe·h)/(b·d·(h − d/2))",
    MIDFLANGE,
    (1722000, 260, 40, 48.24, 15, 11),
)
def sigma_b_midflange(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, d: Real) -> Real:
    """Short cut: concrete compression of a T-beam with z = h − d/2 and the web neglected."""
    x = bending.neutral_axis(geometry.tbeam(need, b, h, fe, n, ZERO, d))
    need(
        x >= d,
        "d",
        "the neutral axis lies in the flange, at {x}, where this formula fails; use RC_SIGMA_B",
        x=x,
    )
    return M / (fe * lever_arm(need, h, d, 1 / 2)) * x / (n * (h - x))


@declare(results.AREA, "fe = M/(σe·(h − d/2))", MIDFLANGE, (1722000, 40, 1000, 11))
def area_midflange(need: Need, M: Real, h: Real, sigma_e: Real, d: Real) -> Real:
    """Short cut: steel of a T-beam with z = h − d/2."""
    return M / (sigma_e * lever_arm(need, h, d, 1 / 2))


@declare(results.Z, "z = h − d/3", TRIAL, (40, 11))
def z_trial(need: Need, h: Real, d: Real) -> Real:
    """Short cut: lever arm of a T-beam with x = d. Weder also uses it for shear and bond."""
    return lever_arm(need, h, d, 1 / 3)


@declare(results.SIGMA_E, "σe = M/(fe·(h − d/3))", TRIAL, (1722000, 40, 48.24, 11))
def sigma_e_trial(need: Need, M: Real, h: Real, fe: Real, d: Real) -> Real:
    """Short cut: steel tension of a T-beam with x = d."""
    return M / (fe * lever_arm(need, h, d, 1 / 3))


@declare(results.SIGMA_B, "σb = 2·M/(b·d·(h − d/3))", TRIAL, (1722000, 260, 40, 11))
def sigma_b_trial(need: Need, M: Real, b: Real, h: Real, d: Real) -> Real:
    """Short cut: concrete compression of a T-beam with x = d."""
    return 2 * M / (b * d * lever_arm(need, h, d, 1 / 3))


@declare(results.AREA, "fe = M/(σe·(h − d/3))", TRIAL, (1722000, 40, 1000, 11))
def area_trial(need: Need, M: Real, h: Real, sigma_e: Real, d: Real) -> Real:
    """Short cut: steel of a T-beam with x = d."""
    return M / (sigma_e * lever_arm(need, h, d, 1 / 3))
