"""Tension in the uncracked concrete."""

import numpy as np

from rcxl.mechanics import uncracked
from rcxl.members.allowed import by_rules, settling_columns
from rcxl.members.check import Check, Lack, lacking
from rcxl.members.member import only, otherwise, said
from rcxl.members.state import State

NAME = "concrete tension"


def check(state: State) -> Check:
    m, rules, eps = state.m, state.rules, state.allowed.eps
    has_depth, has_web = m.d0 > 0, state.web_width > 0
    sigma_z = np.full(m.size, np.nan)
    if (has_depth & has_web).any():
        whole, size_of_M = state.whole._replace(n_c=None), np.abs(m.M)
        sigma_z = np.where(
            has_depth & has_web, uncracked.stresses(whole, size_of_M, m.d0, eps).sigma_z, np.nan
        )
        if (rows := has_depth & has_web & (m.P != 0)).any():
            sigma_z[rows] = uncracked.tension_with_force(*only(rows, (whole, size_of_M, m.P, m.d0, eps)))

    is_limited = has_depth & (("sigma_z" in rules) | said(m.sigma_z_allow))
    only_if_exposed = rules.says("sigma_z_exposed_only") & ~said(m.sigma_z_allow)
    sheltered = is_limited & only_if_exposed & (m.exposed == 0)
    in_doubt = is_limited & only_if_exposed & np.isnan(m.exposed)
    owed = (m.exposed == 1) | (is_limited & ~sheltered)
    limit = np.where(owed & said(sigma_z), otherwise(m.sigma_z_allow, by_rules(rules, "sigma_z", m)), np.nan)
    ratio = np.where(owed & (sigma_z == 0), 0.0, sigma_z / limit)
    no_limit = owed & said(sigma_z) & np.isnan(ratio)
    exposure = Lack("exposed", "the concrete's tension is limited only in exposed parts")
    return Check(
        NAME,
        ratio,
        np.where(in_doubt, 0.0, ratio),
        {
            exposure: in_doubt & np.isnan(ratio),
            Lack("d0", "concrete tension needs the total depth"): owed & ~has_depth,
            Lack("b0", "concrete tension needs the web's width"): owed & ~has_web,
            **lacking(
                settling_columns(rules, "sigma_z", m, "sigma_z_allow", no_limit),
                "concrete tension has no limit",
            ),
        },
        {exposure: in_doubt},
        {
            "concrete tension (no d0)": ~has_depth,
            "concrete tension (no web width)": has_depth & ~has_web,
            "concrete tension (not exposed)": sheltered & has_web,
            "concrete tension (no limit)": no_limit | (has_depth & has_web & ~owed & ~sheltered),
        },
        stress=sigma_z,
        figures={"sigma_z": sigma_z, "sigma_z_limit": limit},
    )
