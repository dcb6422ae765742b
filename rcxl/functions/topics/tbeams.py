"""A given T-beam: stresses, allowable moment and the control calculation."""

from rcxl.functions import geometry, results
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.mechanics import bending
from rcxl.mechanics.arrays import Real, absolute
from rcxl.mechanics.limits import Limits
from rcxl.mechanics.section import Section, inertia

declare = Topic("T-beams")
SOURCE = "Weder, eq. 15 to 19; Reduction factors, control calculation"
CONTROL = "Reduction factors, control calculation"
BEAM = (260, 40, 48.24, 15, 0, 11)
CONTROLLED = (3, 30, 0.5, 15, 1, 5.5)


def _stresses(need: Need, M: Real, s: Section) -> bending.Stresses:
    return bending.stresses(geometry.under(need, s, M), absolute(M))


# fmt: off
@declare(results.X, "b·x²/2 − (b − b0)·(x − d)²/2 + n_c·fe_c·(x − a_c) = n·fe·(h − x)", SOURCE, BEAM)
def x_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
            fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Depth of the neutral axis of a sagging T-beam. For hogging, use RC_X with the web's width."""
    return bending.neutral_axis(geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c))


@declare(results.Z, "z = J/S", SOURCE, BEAM)
def z_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
            fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Lever arm of a sagging T-beam. For hogging, use RC_Z with the web's width."""
    return bending.lever_arm(geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c))


@declare(results.SIGMA_B, "σb = M·x/J", SOURCE, (1722000, *BEAM))
def sigma_b_tbeam(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
                  fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Concrete compression of a T-beam. Under a hogging moment it works as its web."""
    s = geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)
    return bending.sigma_b(geometry.under(need, s, M), absolute(M))


@declare(results.SIGMA_E, "σe = n·M·(h − x)/J", SOURCE, (1722000, *BEAM))
def sigma_e_tbeam(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
                  fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Steel tension of a T-beam. Under a hogging moment it works as its web."""
    return _stresses(need, M, geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)).sigma_e


@declare(results.SIGMA_EC, "σec = n_c·M·(x − a_c)/J", SOURCE, (1722000, 260, 40, 48.24, 15, 25, 11, 12.57, 4))
def sigma_ec_tbeam(need: Need, M: Real, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
                   fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Stress in the compression steel of a T-beam; negative where it is in tension."""
    s = geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)
    geometry.need_layer(need, a_c)
    return _stresses(need, M, s).sigma_ec


@declare(results.M_ALLOW, "M = min(σb·Wb, σe·We)", SOURCE, (260, 40, 48.24, 15, 30, 1000, 0, 11))
def m_allow_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, sigma_b: Real, sigma_e: Real, b0: Real,
                  d: Real, fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Sagging moment at which a T-beam first reaches a limit; sigma_e limits compression steel too."""
    s = geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)
    return bending.allowable_moment(s, Limits(sigma_b, sigma_e))


@declare(("static moment S", "length³"), "S = n·fe·(h − x)", CONTROL, CONTROLLED)
def s_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
            fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Static moment of either side of a cracked T-beam about its neutral axis."""
    s = geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)
    return bending.tension_moment(s, bending.neutral_axis(s))


@declare(("moment of inertia J", "length⁴"),
         "J = b·x³/3 − (b − b0)·(x − d)³/3 + n·fe·(h − x)² + n_c·fe_c·(x − a_c)²", CONTROL, CONTROLLED)
def j_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
            fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Moment of inertia of a cracked T-beam, in concrete units."""
    s = geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c)
    return inertia(s, bending.neutral_axis(s))


@declare(("section modulus Wb", "length³"), "Wb = J/x", CONTROL, CONTROLLED)
def wb_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
             fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Section modulus of a cracked T-beam for the concrete: M/σb."""
    return 1 / bending.sigma_b(geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c), 1.0)


@declare(("section modulus We", "length³"), "We = J/(n·(h − x))", CONTROL, CONTROLLED)
def we_tbeam(need: Need, b: Real, h: Real, fe: Real, n: Real, b0: Real, d: Real,
             fe_c: Real = OMITTED, a_c: Real = OMITTED, n_c: Real = OMITTED) -> Real:
    """Section modulus of a cracked T-beam for the steel: M/σe."""
    return 1 / bending.stresses(geometry.tbeam(need, b, h, fe, n, b0, d, fe_c, a_c, n_c), 1.0).sigma_e
# fmt: on
