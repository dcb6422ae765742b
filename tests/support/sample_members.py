"""Members from the sources, in kg and cm, and what a report must say of them."""

import numpy as np
from helpers import SIGMA_B, SIGMA_E

import rcxl

BEAM = {"M": 2755000, "b": 40, "h": 95, "fe": 42.41, "n": 20}
WEDER = {
    "M": 1722000,
    "b": 260,
    "h": 40,
    "fe": 48.24,
    "b0": 25,
    "d": 11,
    "rules": "prussia1907",
    "strength": 180,
}
LEUPRECHT = {
    "M": 1400000,
    "b": 100,
    "h": 47,
    "fe": 28,
    "d0": 50,
    "b0": 30,
    "d": 10,
    "rules": "sbb1915-building",
}
PIER = {
    "M": 3050000,
    "P": 64000,
    "b": 80,
    "h": 95,
    "d0": 100,
    "n": 20,
    "sigma_b_allow": 45,
    "sigma_e_allow": 1200,
}
SUPPORT = {"M": -2299272, "b": 260, "b0": 30, "d": 11, "h": 64, "rules": "prussia1907", "strength": 240}

CASES = [
    (
        BEAM,
        {"sigma_b": SIGMA_B, "sigma_e": SIGMA_E, "status": "unchecked", "utilisation": None, "M_allow": None},
    ),
    (
        BEAM | {"rules": "sbb1915-building"},
        {
            "utilisation": (SIGMA_B + 0.1 * SIGMA_E) / 160,
            "status": "ok",
            "governs": "concrete",
            "sigma_b_limit": 60,
        },
    ),
    (
        BEAM | {"rules": "sbb1915-rail"},
        {"M_allow": 2755000 * 70 / (SIGMA_B + 0.05 * SIGMA_E), "status": "overstressed"},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_b_allow": 30},
        {"utilisation": SIGMA_B / 30, "sigma_e_limit": 1200},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_e_allow": 800},
        {"utilisation": SIGMA_E / 800, "sigma_b_limit": 60},
    ),
    (BEAM | {"sigma_e_allow": 1000}, {"utilisation": SIGMA_E / 1000, "not_checked": "concrete (no limit)"}),
    (
        BEAM | {"M": -2755000, "sigma_b_allow": 40, "sigma_e_allow": 1200},
        {"M_allow": -2755000 * 40 / SIGMA_B},
    ),
    (BEAM | {"M": 0, "rules": "sbb1915-road"}, {"utilisation": 0, "status": "ok"}),
    (BEAM | {"fe": "6 Ø 30"}, {"x": rcxl.x(40, 95, 13.5 * np.pi, 20)}),
    (
        WEDER | {"b0": 0, "Q": 7652},
        {"x": 12.4662351, "sigma_e": 993.019237, "not_checked": "shear (no web width)"},
    ),
    (
        WEDER | {"Q": -7652},
        {
            "tau": 7652 / 25 / rcxl.z_tbeam(260, 40, 48.24, 15, 25, 11),
            "governs": "shear",
            "status": "incomplete",
        },
    ),
    (
        BEAM | {"Q": 1000, "rules": "sbb1915-road"},
        {"tau": 25 / rcxl.z(40, 95, 42.41, 20), "not_checked": "shear (no limit)"},
    ),
    (LEUPRECHT, {"sigma_z": 41.2876651, "utilisation": 41.2876651 / 30, "governs": "concrete tension"}),
    (LEUPRECHT | {"exposed": "no"}, {"sigma_z": 41.2876651, "not_checked": "concrete tension (not exposed)"}),
    (PIER | {"fe": 26.55}, {"sigma_b": 35.0575526, "sigma_e": 505.374562, "not_checked": "buckling"}),
    (
        SUPPORT | {"fe": 40.4, "fe_c": 57.73, "a_c": 6},
        {"sigma_b": 39.7549352, "sigma_ec": 447.279567, "status": "ok"},
    ),
    (
        {
            "M": 0,
            "P": 23000,
            "b": 20,
            "h": 45,
            "d0": 50,
            "fe": 5,
            "fe_c": 5,
            "a_c": 5,
            "rules": "prussia1907",
            "strength": 250,
        },
        {"x": None, "sigma_b": 20, "sigma_e": -300, "utilisation": 0.8},
    ),
    (
        {"M": 520000, "b": 32, "h": 105, "rules": "sbb1915-building"},
        {"fe_required": 4.42932028, "status": "designed"},
    ),
    (
        {"M": 2350000, "b": 30, "h": 82, "rules": "sbb1915-building"},
        {"fe_required": 32.8811315, "sigma_b": 54.939385},
    ),
    (
        {"M": 9630000, "b": 180, "h": 115, "b0": 40, "d": 14, "n": 20, "sigma_e_allow": 1000},
        {"fe_required": 91.6460275},
    ),
    (
        {"M": 0, "b": 32, "h": 105, "rules": "sbb1915-road"},
        {"fe_required": 0, "x": None, "status": "designed"},
    ),
    (
        BEAM | {"rules": "sbb1915-building", "sigma_e_allow": 2000},
        {"utilisation": SIGMA_B / 40, "sigma_b_limit": 40},
    ),
    ({"M": 2350000, "b": 30, "h": 82, "a_c": 4, "rules": "sbb1915-building"}, {"fe_required": 32.8811315}),
    (
        {"M": 1e5, "P": 5500, "b": 100, "h": 36, "d0": 40, "rules": "sbb1915-building"},
        {"sigma_e": 1200, "utilisation": 1},
    ),
    (PIER | {"M": 0, "P": 1000}, {"fe_required": 0, "sigma_b": 0.125}),
    (PIER, {"fe_required": 7.32911337, "sigma_e": 1200}),
    (SUPPORT | {"a_c": 8}, {"fe_required": 41.0584286, "fe_c_required": 66.6460714, "utilisation": 1}),
]

PRUSSIAN = {"rules": "prussia1907", "strength": 200, "exposed": "no"}
RIB = PRUSSIAN | {"kind": "beam", "b": 150, "b0": 20, "d": 10, "d0": 45, "fe_bottom": "4 Ø 20", "a_bottom": 5}
RIB |= {"stirrups": "Ø8/20", "bent_up": "none", "bar_ends": "bent"}
TOP = {"fe_top": "5 Ø 20", "a_top": 4}
FLOOR = {"span": 500, "spacing": 150, "dead [kg/m2]": 100, "live [kg/m2]": 300}
COLUMN = PRUSSIAN | {"kind": "column", "M": 0, "P": 14000, "b": 30, "h": 26, "d0": 30, "length": 300}
COLUMN |= {"fe": "2 Ø 20", "fe_c": "2 Ø 20", "a_c": 4}
ROUND = PRUSSIAN | {"P": 12000, "column_diameter": 30, "fe": "6 Ø 16", "length": 600}
INDIAN = {"rules": "is456", "strength": "15 MPa", "fy": "250 MPa"}
# Between them, every check in every way that it can be made.
AS_DRAWN = [
    RIB | {"M": 4e5, "Q": 5000},
    RIB | {"M": 4e5, "Q": 7000, "stirrups": "6 Ø 8", "bent_up": "1 Ø 20", "span": 600},
    RIB | {"M": 4e5, "Q": 7000, "bent_up": "1 Ø 20", "span": 600} | INDIAN,
    RIB | {"M": 4e5, "Q": 5000, "rules": "germany1916"},
    RIB | {"M": 4e5, "Q": 5000, "rules": "germany1904"},
    RIB | {"M": -1e4},
    RIB | FLOOR,
    RIB | TOP | FLOOR | {"system": "continuous", "exposed": "yes"},
    RIB | TOP | {"M_dead": 2e5, "M_live": -3e5, "Q_dead": 1000, "Q_live": 2000},
    COLUMN,
    COLUMN | {"M": 1e5, "length": 700, "exposed": "yes"},
    COLUMN | {"P": "", "P_dead": 9000, "P_live": 3000},
    COLUMN | {"rules": "germany1916", "fe": 2, "fe_c": 2},
    COLUMN | {"rules": "sbb1915-building", "sigma_b_allow": 35, "P_buckling": 40000},
    COLUMN | INDIAN | {"length": 600},
    COLUMN | INDIAN | {"M": 1e4},
    ROUND,
    ROUND | {"a_c": 4, "M": 1e4},
    ROUND | {"rules": "aci318-63", "strength": "3000 psi", "spiral": "yes"},
]
