"""Shear in the web, with its stirrups and bent-up bars."""

from typing import NamedTuple

import numpy as np

from rcxl.mechanics import shear
from rcxl.mechanics.arrays import Array
from rcxl.members.allowed import by_rules, settling_columns
from rcxl.members.check import FULLY_USED, Check, Lack, lacking
from rcxl.members.member import SLAB, Rows, otherwise, said
from rcxl.members.sections import straight_steel
from rcxl.members.state import State

NAME = "shear"
_AMPLE = 1e20  # an area of steel that carries any shear


class _WebSteel(NamedTuple):
    """The steel that can be counted, and the most that there may be."""

    counted: shear.Web
    possible: shear.Web
    unsaid: dict[Lack, Rows]


def check(state: State, z: Array, reach: Array) -> Check:
    """`z` is the lever arm. The shear falls to 0 over half of `reach`, which is the span of a simple one."""
    m, rules, width = state.m, state.rules, state.web_width
    arm = m.h if rules.says("shear_on_depth") else z
    has_web = (width > 0) & ~m.is_round
    tau = np.where(has_web, shear.shear_stress(m.Q, width, arm), np.nan)

    limit, kindest_limit = _concrete_limits(state)
    greatest = np.fmax(otherwise(by_rules(rules, "tau_max", m), np.inf), m.tau_allow)
    web, takes_all = _web_steel(state, reach), rules.says("web_takes_all")
    share = rules.number("bent_up_share", 1.0)
    capacity = shear.web_capacity(
        web.counted, limit, greatest, takes_all or "web_takes_all" not in rules, share
    )
    at_best = shear.web_capacity(web.possible, kindest_limit, greatest, takes_all, share)

    owed, may_be_thin_slab = np.abs(m.Q) > 0, limit < kindest_limit
    no_limit = owed & said(tau) & np.isnan(limit)
    figures = {"tau": tau, "tau_limit": limit, "tau_capacity": capacity, "shear_Q": m.Q, "shear_arm": arm}
    figures["tau_max"] = np.where(np.isinf(greatest), np.nan, greatest)
    figures |= {f"web_{name}": values for name, values in web.counted._asdict().items()}
    return Check(
        NAME,
        ratio=np.where(m.Q == 0, 0.0, tau / capacity),
        certain=tau / at_best,
        stress=tau,
        lacks={
            Lack("b0", "shear needs the web's width"): owed & (width == 0),
            Lack("b", "with h: a round section's shear cannot be checked"): owed & m.is_round,
            **lacking(settling_columns(rules, "tau", m, "tau_allow", no_limit), "shear has no limit"),
        },
        unsaid={
            **web.unsaid,
            Lack("kind", "a slab may take more shear"): may_be_thin_slab & np.isnan(m.kind),
            Lack("d0", "a thin slab may take more shear"): may_be_thin_slab & np.isnan(m.d0),
        },
        not_checked={
            "shear (no Q)": np.isnan(m.Q),
            "shear (no web width)": owed & ~has_web,
            "shear (no limit)": no_limit,
        },
        remarks=_remarks(state, tau > limit, tau > at_best * FULLY_USED, tau > greatest * FULLY_USED),
        figures={name: np.where(said(tau), values, np.nan) for name, values in figures.items()},
    )


def _concrete_limits(state: State) -> tuple[Array, Array]:
    """The harshest and the kindest, which differ where the member may be a thin slab."""
    m, rules = state.m, state.rules
    steel = straight_steel(m).area if "steel_ratio" in rules.goes_by("tau") else m.fe.area
    mu = np.maximum(100 * steel / (state.web_width * m.h), 1e-9)

    def limit(is_slab: Rows, depth: Array) -> Array:
        plain, factor = (
            by_rules(rules, key, m, steel_ratio=mu, depth=depth) for key in ("tau", "tau_slab_factor")
        )
        return otherwise(m.tau_allow, plain * np.where(is_slab & ~(m.d > 0), otherwise(factor, 1.0), 1.0))

    # With no d0, the total depth lies between h and twice that.
    harshest = limit(m.kind == SLAB, otherwise(m.d0, 2 * m.h))
    return harshest, limit(otherwise(m.kind, SLAB) == SLAB, otherwise(m.d0, m.h))


def _steel_stresses(state: State) -> tuple[Array, Array]:
    """In the stirrups, which are thin bars, and in the bent-up ones. NaN where the steel has no limit."""
    m, rules, main = state.m, state.rules, state.allowed.limits.sigma_e
    thin = otherwise(m.sigma_e_allow, by_rules(rules, "sigma_e", m))
    most = otherwise(by_rules(rules, "sigma_web_max", m), np.inf)
    stirrups = np.fmin(thin, by_rules(rules, "sigma_stirrup", m))
    return np.minimum(stirrups, most), np.minimum(np.where(np.isinf(main), np.nan, main), most)


def _web_steel(state: State, reach: Array) -> _WebSteel:
    m, (in_stirrups, in_bent) = state.m, _steel_stresses(state)
    spaced = np.where(said(in_stirrups), otherwise(m.stirrups_spaced, 0.0), 0.0)
    stirrups = np.where(said(in_stirrups) & said(reach), otherwise(m.stirrups_in_half_span, 0.0), 0.0)
    bent = np.where(said(in_bent) & said(reach), otherwise(m.bent_up.area, 0.0), 0.0)
    counted = shear.Web(
        state.web_width, reach, spaced, stirrups, bent, otherwise(in_stirrups, 1.0), otherwise(in_bent, 1.0)
    )

    # What is unsaid, or cannot be counted for want of a span or a limit, may be any amount.
    no_stirrups, no_bent_up = np.isnan(m.stirrups_spaced), np.isnan(m.bent_up.area)
    idle_stirrups, idle_bent_up = (
        m.stirrups_spaced + m.stirrups_in_half_span > spaced + stirrups,
        m.bent_up.area > bent,
    )
    possible = counted._replace(
        span=otherwise(reach, m.h),
        fe_spaced=np.where(no_stirrups | idle_stirrups, _AMPLE, spaced),
        fe_bent=np.where(no_bent_up | idle_bent_up, _AMPLE, bent),
    )
    idle = idle_stirrups | idle_bent_up
    only_bent_up = no_bent_up & ~no_stirrups & ~idle
    no_way = (spaced + stirrups + bent > 0) & ("web_takes_all" not in state.rules)
    unsaid = {
        Lack("stirrups", "or none: the concrete alone cannot take the shear"): no_stirrups,
        Lack("bent_up", "or none: concrete and stirrups cannot take the shear"): only_bent_up,
        Lack("span", "the shear steel is counted in half of it"): idle & np.isnan(reach),
        Lack("sigma_e_allow", "the shear steel has no limit"): idle & np.isnan(in_bent),
        Lack("rules", "they must say whether web steel takes all the shear or its excess"): no_way,
    }
    return _WebSteel(counted, possible, unsaid)


def _remarks(state: State, needs_steel: Rows, fails: Rows, is_hopeless: Rows) -> dict[str, Rows]:
    m = state.m
    are_far_apart, are_too_many = m.stirrups_spacing > m.h, m.bent_up.area > m.fe.area * FULLY_USED
    return {
        "no bent-up bars are counted, so give any as bent_up": fails & ~is_hopeless & (m.bent_up.area == 0),
        "the stirrups stand farther apart than h, so a crack may miss them": needs_steel & are_far_apart,
        "bent_up is more than all the stretched steel": needs_steel & are_too_many,
        "the shear is beyond what these rules allow with any web steel": is_hopeless,
    }
