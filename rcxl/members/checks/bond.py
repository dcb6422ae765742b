"""Bond on the stretched bars that reach the support."""

import numpy as np

from rcxl.mechanics import shear
from rcxl.mechanics.arrays import Array
from rcxl.members.allowed import by_rules, settling_columns
from rcxl.members.check import FULLY_USED, Check, Lack, lacking
from rcxl.members.member import otherwise, said
from rcxl.members.sections import straight_steel
from rcxl.members.state import State

NAME = "bond"
_AS_BARS = "as bars like 4 Ø 20, since bond needs their perimeter"


def check(state: State, z: Array) -> Check:
    m, rules, bars = state.m, state.rules, straight_steel(state.m)
    at_top = m.is_drawn & (m.M < 0)
    is_demanded = rules.says("bond_always") | said(m.bond_allow)
    has_bars = (bars.perimeter > 1e-9 * m.fe.area) & ~m.is_round
    bond = np.where(has_bars, shear.shear_stress(m.Q, bars.perimeter, z), np.nan)

    straight = otherwise(m.bond_allow, by_rules(rules, "bond", m))
    bent = otherwise(m.bond_allow, otherwise(by_rules(rules, "bond_bent", m), straight))
    is_thin = bars.diameter <= by_rules(rules, "bond_free_diameter", m) * FULLY_USED
    bent = np.where(is_thin, np.inf, bent)
    limit, kindest = np.where(m.bar_ends == 1, bent, straight), np.where(m.bar_ends == 0, straight, bent)

    is_free = is_demanded & said(m.Q) & np.isinf(limit)
    owed = is_demanded & (np.abs(m.Q) > 0) & ~is_free & ~m.is_round
    ratio = np.where(owed, bond / limit, np.where(is_demanded & (m.Q == 0), 0.0, np.nan))
    no_bars, no_limit = owed & ~has_bars, owed & np.isnan(limit)
    return Check(
        NAME,
        ratio,
        np.where(owed, bond / kindest, ratio),
        {
            Lack("fe_support", _AS_BARS): no_bars & ~at_top,
            Lack("fe_top", _AS_BARS): no_bars & at_top,
            **lacking(settling_columns(rules, "bond", m, "bond_allow", no_limit), "bond has no limit"),
        },
        {Lack("bar_ends", "straight bars fail in bond, and bent ones may not"): limit < kindest},
        {
            "bond (no Q)": is_demanded & np.isnan(m.Q),
            "bond (no bars)": no_bars,
            "bond (no limit)": no_limit | (~is_demanded & said(m.Q) & np.isnan(limit)),
            "bond (not demanded)": is_free | (~is_demanded & said(m.Q) & said(limit)),
        },
        {
            "for bond, all bars that are not bent up are taken to reach the support": (
                owed & has_bars & ~(m.fe_support.area > 0) & ~at_top
            ),
            "fe_support is more than all the stretched steel": owed & (bars.area > 1.01 * m.fe.area),
        },
        {
            "bond": bond,
            "bond_limit": np.where(said(ratio) & np.isfinite(limit), limit, np.nan),
            "bond_Q": m.Q,
            "bond_z": z,
            "perimeter": bars.perimeter,
        },
        stress=bond,
    )
