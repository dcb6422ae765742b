"""What a web carries under a rule set's ways, and a column under moment and force together."""

from typing import Any

import numpy as np

from rcxl.functions import geometry
from rcxl.functions.declaration import OMITTED, Topic
from rcxl.functions.faults import Need
from rcxl.functions.symbols import ANY, NOT_NEGATIVE, POSITIVE, SYMBOLS, Quantity, choice
from rcxl.functions.topics import shear as shear_topic
from rcxl.functions.topics.uncracked import modulus_ratio
from rcxl.mechanics import axial, interaction, shear, uncracked
from rcxl.mechanics.arrays import ZERO, Real, absolute, where
from rcxl.mechanics.interaction import Load
from rcxl.mechanics.limits import Limits, Rise
from rcxl.mechanics.section import Section
from rcxl.rules import RuleSet

declare = Topic(
    "Capacities of members",
    {
        "x": Quantity("depth of the neutral axis, also beyond the section", "length"),
        "b": SYMBOLS["b"].but("side across the moment's plane"),
        "d0": SYMBOLS["d0"].but("side in the moment's plane"),
        "fe": SYMBOLS["fe"].but("steel at each of the two faces"),
        "a_c": SYMBOLS["a_c"].but("distance of the steel from its face", POSITIVE),
        "sigma_e": SYMBOLS["sigma_e"].but("allowable steel stress, in tension and in compression"),
        "slope": Quantity("rise of sigma_b for each unit of steel stress left unused", "number"),
        "sigma_b_max": Quantity("greatest raised sigma_b", "stress"),
        "M_dead": Quantity("dead moment, with its sign", "moment", ANY),
        "M_live": Quantity("live moment, with its sign", "moment", ANY),
        "P_dead": Quantity("dead compression", "force"),
        "P_live": Quantity("live compression", "force", NOT_NEGATIVE),
    },
)
SOURCE = "Pasternak 1922, section 2, extended to every state"
FACTOR = ("factor on the live load", "number")
SECTION = (30, 40, 10, 4, 15)
LOADS = (60000, 20000, 150000, 10000)
_SHEAR = shear_topic.declare.symbols or {}


# fmt: off
@declare(("shear stress that the web carries", "stress"), "RC_TAU_CAPACITY, from tau_allow up to tau_max",
         "Weder, eq. 34 and 35, solved for τ", (4, 25, 600, 0.05, 1000, 6.28, 1000, "all", 14),
         tau_allow=_SHEAR["tau_allow"], b0=_SHEAR["b0"], sigma_stirrup=_SHEAR["sigma_stirrup"],
         fe_spaced=_SHEAR["fe_spaced"].but(valid=NOT_NEGATIVE), fe_bent=_SHEAR["fe_bent"],
         span=SYMBOLS["span"].but("twice the length over which the shear falls to 0"),
         sigma_e=Quantity("allowable stress in the bent-up bars", "stress"),
         takes=choice("what the web steel takes of the shear", {"all": "all", "excess": "excess"}),
         tau_max=Quantity("greatest shear stress, whatever the steel", "stress"),
         rules=SYMBOLS["rules"].but("rule set, if it limits the bent-up bars' share"))
def tau_web(need: Need, tau_allow: Real, b0: Real, span: Real, fe_spaced: Real, sigma_stirrup: Real,
            fe_bent: Real, sigma_e: Real, takes: str, tau_max: Real = OMITTED, rules: Any = OMITTED) -> Real:
    """Shear stress at the support that a web carries with its stirrups and bent-up bars, where they take all
    of the shear beyond tau_allow or only the excess.
    """
    need((tau_max == 0) | (tau_max >= tau_allow), "tau_max", "cannot be less than tau_allow")
    web = shear.Web(b0, span, fe_spaced, ZERO, fe_bent, sigma_stirrup, sigma_e)
    share = rules.number("bent_up_share", 1.0) if isinstance(rules, RuleSet) else 1.0
    return shear.web_capacity(web, tau_allow, _or_none(tau_max), takes == "all", share)


def _or_none(limit: Real) -> Real:
    return where(limit > 0, limit, np.inf)


def _section(need: Need, b: Real, d0: Real, fe: Real, a_c: Real, n: Real, n_c: Real) -> Section:
    need(a_c < d0 / 2, "a_c", "must be less than half of d0 = {d0}", d0=d0)
    return geometry.with_layer(need, geometry.rectangle(need, b, d0 - a_c, fe, n), fe, a_c, n_c)


def _limits(need: Need, sigma_b: Real, sigma_e: Real, slope: Real, sigma_b_max: Real) -> Limits:
    need((sigma_b > 0) | (sigma_e > 0), "sigma_b", "give a limit for the concrete, the steel or both")
    can_rise = (sigma_b > 0) & (sigma_e > 0) & (sigma_b_max >= sigma_b)
    need((slope == 0) | can_rise, "slope", "needs sigma_b, sigma_e and a sigma_b_max of at least sigma_b")
    concrete = _or_none(sigma_b)
    return Limits(concrete, _or_none(sigma_e), Rise(slope, where(slope > 0, sigma_b_max, concrete)))


def _point(need: Need, x: Real, b: Real, d0: Real, fe: Real, a_c: Real, n: Real, n_c: Real,
           *limits: Real) -> Load:
    return interaction.allowable_load(_section(need, b, d0, fe, a_c, n, n_c), d0, _limits(need, *limits), x)


@declare(("allowable force, compression positive", "force"), "P = the sum of the stresses at the first limit",
         SOURCE, (24, *SECTION, 40, 1000))
def p_diagram(need: Need, x: Real, b: Real, d0: Real, fe: Real, a_c: Real, n: Real,
              sigma_b: Real = OMITTED, sigma_e: Real = OMITTED, n_c: Real = OMITTED,
              slope: Real = OMITTED, sigma_b_max: Real = OMITTED) -> Real:
    """Force of one point of a column's allowable M–P diagram. Run x from the axis of pure bending to far
    beyond d0, and plot this against RC_M_DIAGRAM.
    """
    return _point(need, x, b, d0, fe, a_c, n, n_c, sigma_b, sigma_e, slope, sigma_b_max).P


@declare(("allowable moment about d0/2", "moment"), "M = the moment of the stresses at the first limit",
         SOURCE, (24, *SECTION, 40, 1000))
def m_diagram(need: Need, x: Real, b: Real, d0: Real, fe: Real, a_c: Real, n: Real,
              sigma_b: Real = OMITTED, sigma_e: Real = OMITTED, n_c: Real = OMITTED,
              slope: Real = OMITTED, sigma_b_max: Real = OMITTED) -> Real:
    """Moment of one point of a column's allowable M–P diagram; RC_P_DIAGRAM gives its force."""
    return _point(need, x, b, d0, fe, a_c, n, n_c, sigma_b, sigma_e, slope, sigma_b_max).M


@declare(FACTOR, "dead + rating·live lies on the diagram of RC_M_DIAGRAM and RC_P_DIAGRAM", SOURCE,
         (*LOADS, *SECTION, 40, 1000))
def rating_column(need: Need, M_dead: Real, P_dead: Real, M_live: Real, P_live: Real,
                  b: Real, d0: Real, fe: Real, a_c: Real, n: Real,
                  sigma_b: Real = OMITTED, sigma_e: Real = OMITTED, n_c: Real = OMITTED,
                  slope: Real = OMITTED, sigma_b_max: Real = OMITTED) -> Real:
    """Factor on the live moment and force at which a column with equal steel at two faces first reaches a
    limit, buckling aside; 0 where the dead load alone exceeds one.
    """
    s, limits = _section(need, b, d0, fe, a_c, n, n_c), _limits(need, sigma_b, sigma_e, slope, sigma_b_max)
    reason = "a rating is a factor on the live load, so it needs a force or a moment other than 0"
    need((P_live > 0) | (M_live != 0), "P_live", reason)
    dead, live = Load(M_dead, P_dead), Load(M_live, P_live)
    unloaded = limits.utilisation(*axial.stresses(s, axial.plane(s, absolute(M_dead), P_dead, d0)))
    return where(unloaded > 1, 0.0, interaction.rating(s, d0, limits, dead, live))


@declare(FACTOR, "RC_SIGMA_Z_AXIAL = sigma_z under dead + rating·live",
         "Leuprecht 1917, eq. 14 and 21, extended to an axial force", (*LOADS, *SECTION, 20))
def rating_column_tension(need: Need, M_dead: Real, P_dead: Real, M_live: Real, P_live: Real,
                          b: Real, d0: Real, fe: Real, a_c: Real, n: Real,
                          sigma_z: Real, eps: Real = OMITTED) -> Real:
    """Factor on the live moment and force at which such a column's uncracked concrete reaches its limit in
    tension; 0 where the dead load alone exceeds it.
    """
    s, eps = _section(need, b, d0, fe, a_c, n, OMITTED), modulus_ratio(eps)
    dead, live = Load(M_dead, P_dead), Load(M_live, P_live)
    is_exceeded = uncracked.tension_with_force(s, absolute(M_dead), P_dead, d0, eps) > sigma_z
    reason = "this live load stretches no concrete, so tension sets it no limit"
    need(is_exceeded | (interaction.beyond_kern(s, d0, live) > 0), "M_live", reason)
    return where(is_exceeded, 0.0, interaction.rating_in_tension(s, d0, sigma_z, eps, dead, live))
# fmt: on
