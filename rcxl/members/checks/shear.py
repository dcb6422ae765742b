"""Shear in the web, with its stirrups and bent-up bars."""

import numpy as np

from rcxl.mechanics import shear
from rcxl.mechanics.arrays import Array
from rcxl.members.allowed import by_rules, settling_columns
from rcxl.members.check import FULLY_USED, Check, Lack, lacking
from rcxl.members.member import SLAB, otherwise, said
from rcxl.members.sections import straight_steel
from rcxl.members.state import State
from rcxl.rules import Basis

NAME = "shear"


def check(state: State, z: Array, reach: Array) -> Check:
    """`z` is the lever arm. The shear falls to 0 over half of `reach`, which is the span of a simple one."""
    m, rules, width = state.m, state.rules, state.web_width
    has_force, owed = said(m.Q), np.abs(m.Q) > 0
    arm = m.h if rules.says("shear_on_depth") else z
    tau = np.where((width > 0) & ~m.is_round, shear.shear_stress(m.Q, width, arm), np.nan)
    limit, kindest_limit = _concrete_limits(state)

    steel_limit = np.where(np.isinf(state.allowed.limits.sigma_e), np.nan, state.allowed.limits.sigma_e)
    thin_limit = otherwise(m.sigma_e_allow, by_rules(rules, "sigma_e", m))
    own_stirrups, most, tau_max = (
        by_rules(rules, key, m) for key in ("sigma_stirrup", "sigma_web_max", "tau_max")
    )
    stresses = [
        np.minimum(stress, otherwise(most, np.inf))
        for stress in (np.fmin(thin_limit, own_stirrups), steel_limit)
    ]
    counted = [
        np.where(said(stress) & (said(reach) | is_spaced), otherwise(area, 0.0), 0.0)
        for area, stress, is_spaced in (
            (m.stirrups_spaced, stresses[0], True),
            (m.stirrups_in_half_span, stresses[0], False),
            (m.bent_up.area, stresses[1], False),
        )
    ]
    no_stirrups, no_bent_up = np.isnan(m.stirrups_spaced), np.isnan(m.bent_up.area)
    stirrups_idle = m.stirrups_spaced + m.stirrups_in_half_span > counted[0] + counted[1]
    bent_up_idle = m.bent_up.area > counted[2]
    web = shear.Web(width, reach, *counted, *(otherwise(stress, 1.0) for stress in stresses))
    # What is unsaid, or cannot be counted for want of a span or a limit, may be any amount.
    ample = web._replace(
        span=otherwise(reach, m.h),
        fe_spaced=np.where(no_stirrups | stirrups_idle, 1e20, web.fe_spaced),
        fe_bent=np.where(no_bent_up | bent_up_idle, 1e20, web.fe_bent),
    )
    is_silent, share = (
        "web_takes_all" not in rules,
        float(rules.at("bent_up_share", Basis())) or 1.0,
    )
    greatest = np.fmax(otherwise(tau_max, np.inf), m.tau_allow)
    capacity = np.asarray(
        shear.web_capacity(web, limit, greatest, is_silent or rules.says("web_takes_all"), share)
    )
    at_best = shear.web_capacity(ample, kindest_limit, greatest, rules.says("web_takes_all"), share)
    ratio = np.where(m.Q == 0, 0.0, tau / capacity)

    no_limit, has_steel = owed & said(tau) & np.isnan(limit), np.sum(counted, axis=0) > 0
    idle = stirrups_idle | bent_up_idle
    return Check(
        NAME,
        ratio,
        tau / at_best,
        {
            Lack("b0", "shear needs the web's width"): owed & (width == 0),
            Lack("b", "with h: a round section's shear cannot be checked"): owed & m.is_round,
            **lacking(settling_columns(rules, "tau", m, "tau_allow", no_limit), "shear has no limit"),
        },
        {
            Lack("stirrups", "or none: the concrete alone cannot take the shear"): no_stirrups,
            Lack("bent_up", "or none: concrete and stirrups cannot take the shear"): no_bent_up
            & ~no_stirrups
            & ~idle,
            Lack("span", "the shear steel is counted in half of it"): idle & np.isnan(reach),
            Lack("sigma_e_allow", "the shear steel has no limit"): idle & np.isnan(steel_limit),
            Lack("rules", "they must say whether web steel takes all the shear or its excess"): has_steel
            & is_silent,
            Lack("kind", "a slab may take more shear"): (limit < kindest_limit) & np.isnan(m.kind),
            Lack("d0", "a thin slab may take more shear"): (limit < kindest_limit) & np.isnan(m.d0),
        },
        {
            "shear (no Q)": ~has_force,
            "shear (no web width)": owed & ((width == 0) | m.is_round),
            "shear (no limit)": no_limit,
        },
        {
            "no bent-up bars are counted, so give any as bent_up": (tau > at_best * FULLY_USED)
            & (m.bent_up.area == 0)
            & (tau < greatest),
            "the stirrups stand farther apart than h, so a crack may miss them": (tau > limit)
            & (m.stirrups_spacing > m.h),
            "bent_up is more than all the stretched steel": (tau > limit)
            & (m.bent_up.area > m.fe.area * FULLY_USED),
            "the shear is beyond what these rules allow with any web steel": tau > greatest * FULLY_USED,
        },
        {
            "tau": tau,
            "tau_limit": np.where(said(tau), limit, np.nan),
            "tau_capacity": np.where(said(tau), capacity, np.nan),
            "tau_max": np.where(said(tau) & np.isfinite(greatest), greatest, np.nan),
            "shear_Q": m.Q,
            "shear_arm": arm,
            "shear_span": reach,
            "fe_spaced": web.fe_spaced + 0 * tau,
            "fe_stirrups": web.fe_stirrups + 0 * tau,
            "fe_bent": web.fe_bent + 0 * tau,
            "sigma_stirrup": web.sigma_stirrup + 0 * tau,
            "sigma_bent": web.sigma_bent + 0 * tau,
        },
    )


def _concrete_limits(state: State) -> tuple[Array, Array]:
    """The harshest and the kindest, which differ where the member may be a thin slab."""
    m, rules = state.m, state.rules
    steel = straight_steel(m).area if "steel_ratio" in rules.goes_by("tau") else m.fe.area
    mu = np.maximum(100 * steel / (state.web_width * m.h), 1e-9)
    plain = by_rules(rules, "tau", m, steel_ratio=mu, depth=otherwise(m.d0, m.h))
    may_be_slab = (otherwise(m.kind, SLAB) == SLAB) & ~(m.d > 0)
    factors = (
        np.where(
            rows, otherwise(by_rules(rules, "tau_slab_factor", m, steel_ratio=mu, depth=depth), 1.0), 1.0
        )
        for rows, depth in (
            (may_be_slab & said(m.kind), otherwise(m.d0, 2 * m.h)),
            (may_be_slab, otherwise(m.d0, m.h)),
        )
    )
    harshest, kindest = (otherwise(m.tau_allow, plain * factor) for factor in factors)
    return harshest, kindest
