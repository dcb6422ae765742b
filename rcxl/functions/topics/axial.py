"""Moment with axial force."""

import numpy as np
from numpy.typing import NDArray

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import NO_RESULT, Need
from rcxl.functions.symbols import ANY, SYMBOLS, Quantity
from rcxl.mechanics import axial, bending, coefficients
from rcxl.mechanics.arrays import Real, absolute
from rcxl.mechanics.section import Section

declare = Topic(
    "Axial force",
    {
        "M": SYMBOLS["M"].but("moment about d0/2, negative for hogging"),
        "b0": SYMBOLS["b0"].but("web width of a T-beam; with d given, 0 neglects the web"),
        "mu_s": SYMBOLS["mu"],
        "h_over_e": Quantity("h/e with e = Me/P, negative for a tensile force", "number", ANY),
    },
)
SOURCE = "Pasternak 1922, section 2, extended to every state"
PIER = (3050000, 64000, 80, 95, 26.55, 20, 100)
EQUILIBRIUM = "the stresses sum to P, and to M about d0/2"


# fmt: off
def _solve(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
           fe_c: Real, a_c: Real, n_c: Real, b0: Real, d: Real) -> tuple[axial.Plane, bending.Stresses]:
    s = geometry.rectangle(need, b, h, fe, n)._replace(web=geometry.optional_web(need, b, h, b0, d))
    s = geometry.whole_under(need, geometry.with_layer(need, s, fe_c, a_c, n_c), M, d0)
    strain = geometry.strain_plane(need, s, M, P, d0)
    return strain, axial.stresses(s, strain)


@declare(results.SIGMA_B, EQUILIBRIUM, SOURCE, PIER)
def sigma_b_axial(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                  fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED,
                  b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Largest concrete compression at either face under moment and axial force, or 0."""
    return _solve(need, M, P, b, h, fe, n, d0, fe_c, a_c, n_c, b0, d)[1].sigma_b


@declare(results.SIGMA_E, EQUILIBRIUM, SOURCE, PIER)
def sigma_e_axial(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                  fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED,
                  b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Tension in the steel fe under moment and axial force; negative where it is compressed."""
    return _solve(need, M, P, b, h, fe, n, d0, fe_c, a_c, n_c, b0, d)[1].sigma_e


@declare(results.SIGMA_EC, EQUILIBRIUM, SOURCE, (*PIER, 12.57, 5))
def sigma_ec_axial(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                   fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED,
                   b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Compression in the steel fe_c under moment and axial force; negative where it is in tension."""
    geometry.need_layer(need, a_c)
    return _solve(need, M, P, b, h, fe, n, d0, fe_c, a_c, n_c, b0, d)[1].sigma_ec


@declare(results.X, EQUILIBRIUM, SOURCE, PIER)
def x_axial(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
            fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED,
            b0: Real = OMITTED, d: Real = OMITTED) -> Real:
    """Depth of the line of zero strain, from the same face as h. It may lie outside the section."""
    strain, _ = _solve(need, M, P, b, h, fe, n, d0, fe_c, a_c, n_c, b0, d)
    need(strain.is_tilted(), "M", "the strain is uniform, so there is no neutral axis; ask for the stresses")
    return strain.neutral_axis()


@declare(("state of the section", "text"), "the signs of the strains at both faces", SOURCE, PIER)
def state_axial(need: Need, M: Real, P: Real, b: Real, h: Real, fe: Real, n: Real, d0: Real,
                fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED,
                b0: Real = OMITTED, d: Real = OMITTED) -> NDArray[np.str_]:
    """One of: cracked, wholly compressed, wholly in tension, compressed at the far face, unloaded."""
    (near, far, _), _ = _solve(need, M, P, b, h, fe, n, d0, fe_c, a_c, n_c, b0, d)
    need(np.isfinite(near + far), "", NO_RESULT)
    return np.select(
        [(near == 0) & (far == 0), (near >= 0) & (far >= 0), (near <= 0) & (far <= 0), near > 0],
        ["unloaded", "wholly compressed", "wholly in tension", "cracked"],
        "compressed at the far face",
    )
# fmt: on


@declare(
    results.AREA,
    "fe = μ·b·h/100 − P/σe, with γ from K2 = Me/(σe·b·h²)",
    "Pasternak 1922, eq. 6",
    (3050000, 64000, 80, 95, 1200, 20, 100),
)
def area_axial(
    need: Need, M: Real, P: Real, b: Real, h: Real, sigma_e: Real, n: Real, d0: Real, sigma_b: Real = OMITTED
) -> Real:
    """Steel of a rectangle under moment and axial force that is stressed to exactly sigma_e; with
    sigma_b, the least that keeps both limits.
    """
    geometry.need_cover(need, h, d0)
    fe = geometry.steel_for_force(
        need, Section(b, h, OMITTED, n), M, P, d0, geometry.limits(sigma_b, sigma_e)
    )
    reason = (
        "so much compression leaves no steel that could reach sigma_e; "
        "give sigma_b, or check a chosen steel with RC_SIGMA_B_AXIAL"
    )
    need(fe >= 0, "P", reason)
    return fe


@declare(
    ("moment about the steel", "moment"),
    "Me = |M| + P·(h − d0/2)",
    "Pasternak 1922, example 5",
    (3050000, 64000, 95, 100),
)
def m_steel_axial(need: Need, M: Real, P: Real, h: Real, d0: Real) -> Real:
    """Moment of M and P about the steel fe."""
    geometry.need_cover(need, h, d0)
    return axial.moment_about(h, absolute(M), P, d0)


@declare(
    ("stress ratio γ = σe/σb", "number"),
    "μs = μ − 100·K2·h/e",
    "Pasternak 1922, eq. 6a and fig. 7",
    (0.349, 1.024, 20),
)
def gamma_axial(need: Need, mu_s: Real, h_over_e: Real, n: Real) -> Real:
    """Stress ratio of a cracked rectangle under an eccentric force: Pasternak's nomogram."""
    need(h_over_e < 1.5, "h_over_e", "from 1.5 on the steel is no longer in tension; use RC_SIGMA_B_AXIAL")
    return coefficients.gamma_axial(mu_s, h_over_e, n)
