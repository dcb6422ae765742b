"""Designing a T-beam: its steel, Pasternak's coefficients and his four tasks."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import POSITIVE_SHARE, Quantity
from rcxl.mechanics import coefficients, tbeam
from rcxl.mechanics.arrays import ROUNDING, Real, absolute, maximum, minimum, where
from rcxl.mechanics.section import Section

declare = Topic(
    "T-beam design", {"d_over_h": Quantity("flange thickness over effective depth", "number", POSITIVE_SHARE)}
)
TABLES = "Pasternak 1922, eq. 7 and 8, Tables III to V"
ROW = (0.12, 35, 1000, 20)
BRIDGE = (180, 115, 35, 1000, 20, 40, 14)
HOGGING = "a hogging moment puts the flange in tension; design the web as a rectangle (RC_DEPTH, RC_WIDTH)"
WEB_SUFFICES = (
    "the web alone carries {web} at both limits, so no flange is needed; use RC_AREA with the web's width"
)


def _rectangle_moment(b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    return b / coefficients.width(1.0, h, sigma_b, sigma_e, n)


@declare(
    results.AREA,
    "M = σe·fe·z, with x and z of the section that results",
    "Pasternak 1922, section 4",
    (9630000, 180, 115, 1000, 20, 40, 14),
)
def area_tbeam(
    need: Need, M: Real, b: Real, h: Real, sigma_e: Real, n: Real, b0: Real, d: Real, sigma_b: Real = OMITTED
) -> Real:
    """Steel of a T-beam that is stressed to exactly sigma_e; with sigma_b, the least that keeps both
    limits.
    """
    concrete = geometry.under(need, Section(b, h, OMITTED, n, geometry.web(need, b, h, b0, d)), M)
    return geometry.steel_for_moment(need, concrete, M, geometry.limits(sigma_b, sigma_e))


@declare(("α", "stress"), "α = σe·(1 − d/h)²·K2(γ'), γ' = γ/(1 − d/(ξ·h))", TABLES, ROW)
def alpha_tbeam(need: Need, d_over_h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """The web's share in M = b·h²·(β + α·b0/b). The tables print t/m², ten times kg/cm²."""
    return tbeam.pasternak(d_over_h, sigma_b, sigma_e, n).alpha


@declare(("β", "stress"), "β = σe·K2(γ) − α", TABLES, ROW)
def beta_tbeam(need: Need, d_over_h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """The flange's share in M = b·h²·(β + α·b0/b). The tables print t/m², ten times kg/cm²."""
    return tbeam.pasternak(d_over_h, sigma_b, sigma_e, n).beta


@declare(("μ", "per cent"), "μ = μ(γ) − ν", TABLES, ROW)
def mu_tbeam(need: Need, d_over_h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """The flange's share in fe = b·h·(μ + ν·b0/b)/100."""
    return tbeam.pasternak(d_over_h, sigma_b, sigma_e, n).mu


@declare(("ν", "per cent"), "ν = (1 − d/h)·μ(γ')", TABLES, ROW)
def nu_tbeam(need: Need, d_over_h: Real, sigma_b: Real, sigma_e: Real, n: Real) -> Real:
    """The web's share in fe = b·h·(μ + ν·b0/b)/100."""
    return tbeam.pasternak(d_over_h, sigma_b, sigma_e, n).nu


@declare(
    ("moment at both limits", "moment"), "M = b·h²·(β + α·b0/b)", "Pasternak 1922, eq. 7b, task 1", BRIDGE
)
def m_balanced_tbeam(
    need: Need, b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real
) -> Real:
    """Moment of a T-beam whose steel is chosen so that both limits are reached."""
    return tbeam.balanced_moment(b, h, sigma_b, sigma_e, n, *geometry.web(need, b, h, b0, d))


@declare(results.AREA, "fe = b·h·(μ + ν·b0/b)/100", "Pasternak 1922, eq. 8, task 1", BRIDGE)
def area_balanced_tbeam(
    need: Need, b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real
) -> Real:
    """Steel with which a T-beam reaches both limits together."""
    return tbeam.balanced_area(b, h, sigma_b, sigma_e, n, *geometry.web(need, b, h, b0, d))


@declare(
    ("flange width", "length"),
    "b = (M − α·b0·h²)/(β·h²)",
    "Pasternak 1922, task 2",
    (7450000, 95, 40, 1200, 20, 50, 20),
)
def width_tbeam(
    need: Need, M: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real
) -> Real:
    """Flange width at which a T-beam reaches both limits together."""
    geometry.need_thinner_flange(need, h, d)
    need(M >= 0, "M", HOGGING)
    web = _rectangle_moment(b0, h, sigma_b, sigma_e, n)
    need(web * (1 - ROUNDING) <= M, "M", WEB_SUFFICES, web=web)
    return maximum(tbeam.flange_width(M, h, sigma_b, sigma_e, n, b0, d), b0)


@declare(
    ("flange thickness", "length"),
    "M/(b·h²) = β + α·b0/b, solved for d/h",
    "Pasternak 1922, task 3",
    (3840000, 160, 65, 40, 1200, 20, 0),
)
def flange_tbeam(
    need: Need, M: Real, b: Real, h: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real
) -> Real:
    """Least flange thickness at which a T-beam reaches both limits together."""
    geometry.need_narrower_web(need, b, b0)
    need(M >= 0, "M", HOGGING)
    web, full = (_rectangle_moment(width, h, sigma_b, sigma_e, n) for width in (b0, b))
    need(web < M, "M", WEB_SUFFICES, web=web)
    reason = (
        "even a flange down to the neutral axis carries only {full}; "
        "widen it, deepen the beam or add compression steel"
    )
    need(full * (1 + ROUNDING) >= M, "M", reason, full=full)
    thickness = tbeam.flange_thickness(M, b, h, sigma_b, sigma_e, n, b0)
    return where(full * (1 - ROUNDING) <= M, coefficients.xi(sigma_e / sigma_b, n) * h, minimum(thickness, h))


@declare(
    results.DEPTH,
    "M/(b·d²) = (β + α·b0/b)/(d/h)², solved for d/h",
    "Pasternak 1922, eq. 9, task 4",
    (9630000, 180, 35, 1000, 20, 40, 14),
)
def depth_tbeam(
    need: Need, M: Real, b: Real, sigma_b: Real, sigma_e: Real, n: Real, b0: Real, d: Real
) -> Real:
    """Effective depth at which a T-beam reaches both limits together. Under a hogging moment it works
    as its web.
    """
    geometry.need_narrower_web(need, b, b0)
    need((M >= 0) | (b0 > 0), "b0", HOGGING)
    h = tbeam.depth(absolute(M), where(M < 0, b0, b), sigma_b, sigma_e, n, b0, d)
    need(
        h >= d,
        "M",
        "a depth of {h} is enough, which is less than the flange; design a slab with RC_DEPTH",
        h=h,
    )
    return h
