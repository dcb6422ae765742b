"""Functions with no exact figure in the sources: hand arithmetic, and the period's own readings."""

import importlib
import math

import pytest
from helpers import ROOT, near
from helpers import WORKED_EXAMPLES as ROWS

import rcxl
from rcxl.functions import CATALOGUE

BUILDING, ROAD, RAIL, PRUSSIA = "sbb1915-building", "sbb1915-road", "sbb1915-rail", "prussia1907"
# b = 30, h = 40, fe = 9, n = 15: 15·x² = 135·(40 − x) gives x = 15, so z = 35.
ROUND = (30, 40, 9, 15)
# With 4 cm² at 5 cm and 10.6 below, x is 15 again: 3375 + 600 = 159·25. J = 33750 + 6000 + 99375.
DOUBLE, J_DOUBLE = (30, 40, 10.6, 15, 4, 5), 139125
# A flange 100 × 10 with 50 cm² at 50 cm and n = 10: x = (5000 + 25000)/1500 = 20.
TEE, J_TEE = (100, 50, 50, 10), 100 * 10**3 / 12 + 1000 * 15**2 + 500 * 30**2

EXACT = [
    ("xi", (30, 20), 0.4),
    ("rho", (30, 20), 13 / 15),
    ("k2", (30, 20), 0.2 * 13 / 15 / 30),
    ("gamma_from_k1", (0.2 * 13 / 15, 20), 30),
    ("slab_area_factor", (40, 1000, 15), 0.75),
    ("slab_x_factor", (40, 1000, 15), 0.375),
    ("z", ROUND, 35),
    ("m_allow", (*ROUND, 40, 2000), 40 * 30 * 15 / 2 * 35),
    ("m_allow", (*ROUND, 80, 1000), 1000 * 9 * 35),
    ("width", (315000, 40, 40, 1000, 15), 30),
    ("z_double", DOUBLE, J_DOUBLE / 3975),
    ("m_allow_double", (*DOUBLE[:4], 30, 1000, 4, 5), 30 * J_DOUBLE / 15),
    ("sigma_ec_double", (J_DOUBLE, *DOUBLE), 15 * 10),
    ("sigma_ec_double", (J_DOUBLE, *DOUBLE[:4], 6, 5, 10), 10 * 10),
    ("sigma_ec_tbeam", (J_DOUBLE, *DOUBLE[:4], 10, 20, 4, 5), 15 * 10),
    ("sigma_ec_axial", (J_DOUBLE, 0, *DOUBLE[:4], 45, 4, 5), 15 * 10),
    ("sigma_b_tbeam", (-315000, 200, *ROUND[1:], 30, 10), 40),
    ("s_tbeam", (*TEE, 0, 10), 500 * 30),
    ("j_tbeam", (*TEE, 0, 10), J_TEE),
    ("wb_tbeam", (*TEE, 0, 10), J_TEE / 20),
    ("we_tbeam", (*TEE, 0, 10), J_TEE / 300),
    ("m_allow_tbeam", (*TEE, 40, 1000, 0, 10), 40 * J_TEE / 20),
    ("area_lever", (520000, 105, 40, 1200, 20), 520000 / (1200 * 91)),
    ("z_midflange", (50, 10), 45),
    ("sigma_e_midflange", (1800000, 50, 50, 10), 800),
    ("sigma_b_midflange", (1800000, *TEE, 10), 80 * (5000 + 25000) / (1000 * 45)),
    ("area_midflange", (1800000, 50, 800, 10), 50),
    ("sigma_e_trial", (1800000, 49, 50, 12), 800),
    ("saliger_k0", (40, 1000, 15), 6 * 40 * 0.375 * 0.875 / 2),
    ("saliger_k_slope", (40, 1000, 15), 21),
    ("saliger_mu0", (40, 1000, 15), 0.75),
    ("saliger_mu_slope", (40, 1000, 15), 0.4),
    ("saliger_mu_c", (81.375, 40, 1000, 15), 2),
    ("saliger_mu", (81.375, 40, 1000, 15), 1.55),
    ("m_steel_axial", (3050000, 64000, 95, 100), 5930000),
    ("x_axial", (315000, 0, *ROUND, 45), 15),
    ("sigma_b_axial", (0, 115000, 20, 45, 5, 15, 50, 5, 5), 100),
    ("sigma_e_axial", (0, 110000, 20, 45, 5, 15, 50, 5, 5, 10), -1000),
    ("sigma_e_axial", (40000, -10000, 20, 45, 5, 15, 50, 5, 5), 1200),
    ("sigma_ec_axial", (40000, -10000, 20, 45, 5, 15, 50, 5, 5), -800),
    ("sigma_b_axial", (40000, -10000, 20, 45, 5, 15, 50, 5, 5), 0),
    ("sigma_e_axial", (200000, -10000, 20, 45, 5, 15, 50), 2000),
    ("area_axial", (200000, -10000, 20, 45, 1000, 15, 50), 10),
    ("area_axial", (10000, 10000, 20, 45, 1000, 15, 50, 40), 0),
    ("state_axial", (315000, 0, *ROUND, 45), "cracked"),
    ("state_axial", (0, 1000, *ROUND, 45), "wholly compressed"),
    ("state_axial", (0, -1000, *ROUND, 45), "compressed at the far face"),
    ("state_axial", (0, -1000, *ROUND, 45, 9, 5), "wholly in tension"),
    ("state_axial", (0, 0, *ROUND, 45), "unloaded"),
    ("m_crack", (30, 55, 0, 15, 20, 60), 20 * 30 * 60**2 / 6),
    ("area_for_sigma_z", (300000, 30, 55, 20, 15, 60), 0),
    ("tau_flange", (8, 150, 30, 10), 8 * 30 * 120 / 3000),
    ("width_limit_12d", (30, 10, 20), 170),
    ("strength_balanced", (*TEE, 2400, 0, 10), 240 * (2 * 10 * 0.04 + 4 * 0.04) / (4 * 0.2 * 1.8)),
    ("failure_cause", (*TEE, 2400, 161, 0, 10), "steel"),
    ("failure_cause", (*TEE, 2400, 159, 0, 10), "concrete"),
    ("m_failure", (*TEE, 2400, 200, 0, 10), 2400 * J_TEE / 300),
    ("m_failure", (*TEE, 2400, 100, 0, 10), 100 * J_TEE / 20),
    ("m_failure_midflange", (50, 50, 2400, 10), 2400 * 50 * 45),
    ("safety_steel", (2400, 1000), 2.4),
    ("safety_concrete", (180, 30), 6),
    ("column_sigma_b", (23000, 1000, 10, 15), 20),
    ("column_sigma_ec", (23000, 1000, 10, 15), 300),
    ("column_steel", (23000, 1000, 20, 15), 10),
    ("euler_load", (1e5, 500, 2.1e6, 15, "pinned-pinned", 10), math.pi**2 * 5600),
    ("euler_load_pi10", (1e5, 500, 2.1e6, 15, "Fixed-Free", 10), 14000),
    ("euler_load_pi10", (1e5, 500, 2.1e6, 15, "fixed-pinned", 10), 112000),
    ("euler_load_pi10", (1e5, 500, 2.1e6, 15, "fixed-fixed", 10), 224000),
    ("tie_spacing", (2, 250, 2e6, 5), 20 * math.pi),
    ("tie_spacing_limit", (1.8, 32), 32),
    ("tie_spacing_limit", (1, 32), 30),
    ("vault_sigma_z", (36000, 100, 20, -2), -7.2),
    ("vault_tension", (36000, 100, 20, 2), 0),
    ("tau_b_direct", (-4600, 1000, 10, 15), 4),
    ("tau_e_direct", (4600, 1000, 10, 15), 60),
    ("stirrup_length", (900, 4, 4.5), 0),
    ("stirrup_position", (1, 1, 210), 70),
    ("stirrup_position", (4, 4, 210), 105 + 35),
    ("stirrup_boundary", (3, 4, 210), 105),
    ("area_bent_up", (800, 9, 4.5, 20, 1000), 4.5 * 200 * 20 / 2 / 1000 / math.sqrt(2)),
    ("self_weight", (100, 10), 2.4),
    ("load", (3, 4, 50), 9),
    ("span", (385, 15), 400),
    ("m_simple", (1925 / 400, 400), 96250),
    ("q_simple", (15304 / 900, 900), 7652),
    ("m_field", (4248 / 180, 180), 76464),
    ("m_support", (8, 100), -10000),
    ("m_cantilever", (9, 200, 150), -210000),
    ("m_two_way", (6, 500, 400, 12), 80000),
    ("slab_thickness", (5, 1.5), 8),
    ("slab_thickness", (12.1, 1.9), 14),
    ("flange_width", (600, 260), 200),
    ("rule", (PRUSSIA, "sigma_b", 240), 40),
    ("rule", (PRUSSIA, "sigma_b_column", 280), 28),
    ("rule", (PRUSSIA, "tau"), 4.5),
    ("rule", (RAIL, "sigma_z"), 25),
    ("rule", (ROAD, "n_c"), 10),
    ("rule", ("germany1916-tension", "sigma_z"), 24),
    ("rule", ("austria-tension", "eps"), 2.5),
    ("sigma_b_raised", (1050, BUILDING), 55),
    ("sigma_b_raised", (500, BUILDING), 60),
    ("sigma_b_raised", (1300, BUILDING), 40),
    ("sigma_b_raised", (900, ROAD), 42.5),
    ("sigma_b_raised", (700, RAIL), 35),
    ("sigma_b_raised", (500, PRUSSIA, 240), 40),
    ("sigma_b_at_gamma", (22, BUILDING), 50),
    ("m_factor_raised", (20, RAIL), 35 * 0.25 * 5 / 6),
    ("m_allow_raised", (30, 40, 15, RAIL), 35 * 0.25 * 5 / 6 * 30 * 1600),
    ("utilisation", (50, 900, BUILDING), 140 / 160),
    ("utilisation", (20, 1500, BUILDING), 1.25),
    ("utilisation", (66, -300, BUILDING), 1.1),
    ("utilisation", (20, 100, PRUSSIA, 240, 900), 0.9),
    ("bars", ("4Ø20 + 2 ⌀ 10 mm",), 4.5 * math.pi),
    ("bar_count", (6 * math.pi * 2.25, 3), 6),
    ("bar_count", (47.4, 3.2), 6),
    ("bar_diameter", (4 * math.pi, 4), 2),
    ("bars_for_area", (47.4, 32), "6 Ø 32"),
    ("why", ("rc_xi", 30, 20), ""),
    ("why", ("RC_XI", None, 20), "gamma is blank: enter the stress ratio σe/σb"),
]

BEAM_2, BEAM_3 = (100, 61, 40, 20, 65, 53.3, 10.5), (100, 47, 28, 20, 50, 30, 10)
BEAM_8, SLAB_5, SLAB_9 = (
    (100, 55.4, 21, 15, 59, 26, 14, 2.5),
    (100, 18, 13.5, 15, 20),
    (100, 18, 15.6, 20, 20, 0, 0, 2.5),
)
for path in sorted((ROOT / "tests" / "support").glob("figures_*.py")):
    EXACT += importlib.import_module(path.stem).FIGURES

# As the sources print them, with the distance that their slide rules and charts allow.
PRINTED = [
    ("slab_depth_factor", (20, 1000, 15), 0.0685, 0.002),
    ("area_lever_excess", (520000, 32, 105, 40, 1200, 20), 7.5, 0.005),
    ("area_trial", (1722000, 40, 1000, 11), 47.4, 0.001),
    ("sigma_b_trial", (1722000, 260, 40, 11), 33, 0.005),
    ("gamma_axial", (0.349, 1.024, 20), 14.467, 0.001),
    ("n3", (30, 0.55, 15, 1 / 3), 27.048 / 30, 1e-4),
    ("n5", (30, 0.55, 15, 1 / 3), 13.559 / 13.333, 1e-4),
    ("n6", (30, 0.55, 15, 1 / 3), 366.75 / 400, 1e-4),
    ("n5_blend", (30, 0.55, 15, 1 / 3), 13.626 / 13.333, 1e-4),
    ("n3_ratio", (30, 0.55, 15, 1 / 3), 0.9845, 1e-4),
    ("n4_ratio", (30, 0.55, 15, 1 / 3), 1.005, 1e-4),
    ("n5_ratio", (30, 0.55, 15, 1 / 3), 1.005, 1e-4),
    ("n6_ratio", (30, 0.55, 15, 1 / 3), 0.9881, 1e-4),
    ("phi_chart", BEAM_2, 0.531, 0.005),
    ("phi_chart", SLAB_5, 0.537, 0.002),
    ("r_chart", BEAM_3, 0.075, 0.01),
    ("r_chart", SLAB_5, 0.269, 0.005),
    ("m_chart", (2200000, 100, 61, 65, 10.5), 7.23, 0.005),
    ("m_chart", (160000, 100, 18, 20), 7.05, 0.002),
    ("x_chart", BEAM_8, 20.6, 0.005),
    ("x_chart", SLAB_9, 9.7, 0.002),
    ("sigma_z_chart", (2200000, *BEAM_2), 30, 0.015),
    ("sigma_z_chart", (600000, 30, 56, 22, 20, 60), 19.3, 0.015),
    ("sigma_z_chart", (760000, *BEAM_8), 13.7, 0.01),
    ("sigma_z_chart", (243000, *SLAB_9), 15.2 * 0.92 * 20 / 18, 0.01),  # he rounds i to 1
    ("sigma_b_chart", (760000, *BEAM_8), 18.5, 0.01),
    ("sigma_e_chart", (160000, *SLAB_5), 225, 0.01),
    ("web_chart", (760000, 100, 55.4, 21, 15, 23.8, 59, 14), 26, 0.01),
    ("web_chart", (760000, 100, 55.4, 21, 15, 13.7, 59, 14, 2.5), 26.2, 0.01),
    ("area_chart", (760000, 100, 55.4, 23.8, 15, 59, 26, 14), 21, 0.03),
    ("area_chart", (160000, 100, 18, 19, 15, 20), 13.5, 0.06),  # he rounds φ = 0.5354 to 0.537
]


@pytest.mark.parametrize(("name", "arguments", "expected"), EXACT)
def test_hand_calculation(name, arguments, expected):
    assert getattr(rcxl, name)(*arguments) == near(expected)


@pytest.mark.parametrize(("name", "arguments", "printed", "distance"), PRINTED)
def test_printed_figure(name, arguments, printed, distance):
    assert getattr(rcxl, name)(*arguments) == pytest.approx(printed, rel=distance)


@pytest.mark.parametrize(
    ("value", "from_unit", "to_unit", "expected"),
    [
        (27.55, "tm", "kgcm", 2755000),
        (1, "mt", "kNm", 9.80665),
        (1, "kg/qcm", "t/m2", 10),
        (1000, "kg/cm²", "MPa", 98.0665),
        (1, "N/mm^2", "psi", 145.037738),
        (1, "kip·ft", "kN m", 1.35581795),
        (2400, "kg/cbm", "kN/m³", 23.53596),
        (1, "sq in", "qcm", 6.4516),
        (1, "t/m", "kg/cm", 10),
    ],
)
def test_convert(value, from_unit, to_unit, expected):
    assert rcxl.convert(value, from_unit, to_unit) == pytest.approx(expected, rel=1e-8)


def test_every_function_has_an_independent_figure():
    def names(call):
        return {call[0]}.union(*(names(item) for item in call if isinstance(item, list)))

    covered = {f"RC_{row[0].upper()}" for row in EXACT + PRINTED}.union(*(names(row["call"]) for row in ROWS))
    assert set(CATALOGUE) - covered == set()
